#pragma once

#include "viewer/viewport/pane_view.hpp"
#include "viewer/widgets/theme.hpp"

#include <shadelab/measure/image_difference.hpp>

namespace shadelab::viewer {

/// The heat map of two panes' difference, with its scale and error figures.
class DifferenceView {
public:
    void show(PaneView& first, PaneView& second, const Rect& place, bool mapsFlip);

private:
    std::optional<gl::Texture> map_;
    ImageDifference difference_;
    std::pair<Scene, Scene> scenes_;
    std::size_t revision_ = 0;
    std::optional<double> flip_; ///< it takes too long for a picture that is still changing
    bool mapsFlip_ = false;
};

} // namespace shadelab::viewer
