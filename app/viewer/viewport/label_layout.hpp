#pragma once

#include "viewer/viewport/projector.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/view.hpp>

#include <span>
#include <vector>

namespace shadelab::viewer {

/// The box that a label takes, with its padding, in window coordinates.
struct LabelBox {
    const Label* label = nullptr;
    Rect box;
};

/// The boxes of a pane's labels, each centred on its point. A label is left out if its point is not in the picture.
std::vector<LabelBox> projectLabels(std::span<const Label> labels, int pane, const Projector& projector,
                                    const Rect& picture);

/// Moves each box the shortest way that puts it inside the picture and clear of the boxes before it. A box is left
/// out if there is no room near its point, since it would then seem to name something else.
std::vector<LabelBox> separateLabels(std::span<const LabelBox> wanted, const Rect& picture);

} // namespace shadelab::viewer
