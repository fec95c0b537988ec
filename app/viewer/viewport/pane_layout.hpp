#pragma once

#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/view.hpp>

#include <vector>

namespace shadelab::viewer {

struct PanePlace {
    Rect picture; ///< where the whole picture lies
    Rect visible; ///< the part of it that shows, which is smaller in the wipe layout
};

/// A place for each of the layout's panes. `wipe` is the divider's position, as a fraction of the area's width.
std::vector<PanePlace> arrangePanes(Layout layout, const Rect& area, float wipe);

/// Where the difference layout shows its heat map.
Rect heatMapPlace(const Rect& area);

} // namespace shadelab::viewer
