#include "viewer/viewport/pane_layout.hpp"

#include "viewer/widgets/theme.hpp"

#include <shadelab/scene/panes.hpp>

#include <cmath>

namespace shadelab::viewer {

float paneHeaderHeight() {
    return std::round(em(1.75F));
}

std::vector<PanePlace> arrangePanes(Layout layout, const Rect& area, float wipe) {
    glm::vec2 cells{layout == Layout::Single ? 1 : 2, layout == Layout::Four ? 2 : 1};
    glm::vec2 whole = area.size();
    if (layout == Layout::Difference) {
        cells = {1, 2};
        whole.x = std::floor(whole.x / 3);
    }
    const glm::vec2 size = glm::max(glm::floor((whole - (cells - 1.0F) * paneGap) / cells), 1.0F);
    const glm::vec2 header{0, paneHeaderHeight()};
    std::vector<PanePlace> places;
    const int columns = static_cast<int>(cells.x);
    for (int i = 0; i < static_cast<int>(paneCount(layout)); ++i) {
        const glm::vec2 corner = area.min + glm::vec2{i % columns, i / columns} * (size + paneGap);
        const Rect picture{.min = corner + header, .max = corner + size};
        places.push_back({.picture = picture, .visible = picture, .header = {corner, {picture.max.x, picture.min.y}}});
    }
    if (layout == Layout::Wipe) {
        for (PanePlace& place : places) place.picture = place.visible = {area.min + header, area.max};
        places[0].visible.max.x = places[1].visible.min.x = std::round(area.at({wipe, 0}).x);
    }
    return places;
}

Rect heatMapPlace(const Rect& area) {
    return {{area.min.x + std::floor(area.size().x / 3) + paneGap, area.min.y + paneHeaderHeight()},
            {area.max.x, area.max.y - paneHeaderHeight()}};
}

} // namespace shadelab::viewer
