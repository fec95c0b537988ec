#pragma once

#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/view.hpp>

#include <vector>

namespace shadelab::viewer {

inline constexpr float paneGap = 2; ///< in pixels

struct PanePlace {
    Rect picture;  ///< where the whole picture lies
    Rect visible;  ///< the part of it that shows, which is smaller in the wipe layout
    Rect header{}; ///< the strip over the picture that has the pane's mode
};

/// A place for each of the layout's panes. `wipe` is the divider's position, as a fraction of the area's width.
std::vector<PanePlace> arrangePanes(Layout layout, const Rect& area, float wipe);

float paneHeaderHeight();

/// Where the difference layout shows its heat map. There is a strip as high as a header both over it and under it,
/// which gives it the shape of the two panes.
Rect heatMapPlace(const Rect& area);

} // namespace shadelab::viewer
