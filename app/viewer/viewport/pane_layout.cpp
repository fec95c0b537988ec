#include "viewer/viewport/pane_layout.hpp"

#include <shadelab/scene/panes.hpp>

#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr float paneGap = 2;

} // namespace

std::vector<PanePlace> arrangePanes(Layout layout, const Rect& area, float wipe) {
    if (layout == Layout::Wipe) {
        const float x = std::round(area.at({wipe, 0}).x);
        const Rect left{.min = area.min, .max = {x, area.max.y}};
        const Rect right{.min = {x, area.min.y}, .max = area.max};
        return {{.picture = area, .visible = left}, {.picture = area, .visible = right}};
    }
    glm::vec2 cells{layout == Layout::Single ? 1 : 2, layout == Layout::Four ? 2 : 1};
    glm::vec2 whole = area.size();
    if (layout == Layout::Difference) {
        cells = {1, 2};
        whole.x = std::floor(whole.x / 3);
    }
    const glm::vec2 size = glm::max(glm::floor((whole - (cells - 1.0F) * paneGap) / cells), 1.0F);
    std::vector<PanePlace> places;
    const int columns = static_cast<int>(cells.x);
    for (int i = 0; i < static_cast<int>(paneCount(layout)); ++i) {
        const glm::vec2 corner = area.min + glm::vec2{i % columns, i / columns} * (size + paneGap);
        const Rect cell{.min = corner, .max = corner + size};
        places.push_back({.picture = cell, .visible = cell});
    }
    return places;
}

Rect heatMapPlace(const Rect& area) {
    return {{area.min.x + std::floor(area.size().x / 3) + paneGap, area.min.y}, area.max};
}

} // namespace shadelab::viewer
