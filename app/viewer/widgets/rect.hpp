#pragma once

#include <glm/glm.hpp>
#include <imgui.h>

namespace shadelab::viewer {

inline ImVec2 toImGui(const glm::vec2& v) {
    return {v.x, v.y};
}

inline glm::vec2 toGlm(const ImVec2& v) {
    return {v.x, v.y};
}

/// A rectangle in window coordinates, with y down.
struct Rect {
    glm::vec2 min{0};
    glm::vec2 max{0};

    [[nodiscard]] glm::vec2 size() const { return glm::max(max - min, 1.0F); }
    [[nodiscard]] glm::vec2 at(const glm::vec2& fraction) const { return min + fraction * size(); }
    [[nodiscard]] bool contains(const glm::vec2& p) const {
        return p.x >= min.x && p.y >= min.y && p.x < max.x && p.y < max.y;
    }
};

} // namespace shadelab::viewer
