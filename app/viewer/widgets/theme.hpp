#pragma once

#include <glm/glm.hpp>
#include <imgui.h>

#include <array>

namespace shadelab::viewer {

struct Palette {
    ImU32 stage, panel, raised, control, hovered, text, faint, accent, warning, error;
    std::array<ImU32, 5> series; ///< for curves and vectors that must be told apart
};

/// The dark theme's, which also serves for what is drawn over the pictures in either theme.
inline constexpr Palette darkPalette{IM_COL32(12, 13, 16, 255),
                                     IM_COL32(30, 32, 38, 255),
                                     IM_COL32(37, 40, 47, 255),
                                     IM_COL32(46, 49, 58, 255),
                                     IM_COL32(62, 66, 78, 255),
                                     IM_COL32(228, 231, 237, 255),
                                     IM_COL32(146, 152, 165, 255),
                                     IM_COL32(58, 112, 196, 255),
                                     IM_COL32(245, 190, 90, 255),
                                     IM_COL32(255, 125, 115, 255),
                                     {IM_COL32(96, 180, 255, 255), IM_COL32(255, 200, 80, 255),
                                      IM_COL32(120, 225, 150, 255), IM_COL32(255, 120, 150, 255),
                                      IM_COL32(205, 160, 255, 255)}};
inline constexpr ImU32 badgeColor = IM_COL32(12, 13, 16, 238);

/// The one in use.
const Palette& palette();

void applyStyle(float scale, bool light);

ImFont* boldFont();

/// A length in lines of text, so that layouts follow the screen's density.
inline float em(float count) {
    return count * ImGui::GetFontSize();
}

inline ImVec2 toImGui(const glm::vec2& v) {
    return {v.x, v.y};
}

inline glm::vec2 toGlm(const ImVec2& v) {
    return {v.x, v.y};
}

/// A rectangle of the window.
struct Rect {
    glm::vec2 min{0};
    glm::vec2 max{0};

    [[nodiscard]] glm::vec2 size() const { return glm::max(max - min, 1.0F); }
    [[nodiscard]] glm::vec2 at(const glm::vec2& share) const { return min + share * size(); }
    [[nodiscard]] bool contains(const glm::vec2& p) const {
        return p.x >= min.x && p.y >= min.y && p.x < max.x && p.y < max.y;
    }
};

} // namespace shadelab::viewer
