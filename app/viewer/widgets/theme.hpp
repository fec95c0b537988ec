#pragma once

#include <imgui.h>

#include <array>

namespace shadelab::viewer {

struct Palette {
    ImU32 divider, panel, raised, control, hovered, handle, text, faint, accent, warning, error;
    std::array<ImU32, 5> series; ///< for curves and vectors that must be told apart
};

/// Overlays on the pictures use this palette in both themes.
inline constexpr Palette darkPalette{
    .divider = IM_COL32(12, 13, 16, 255),
    .panel = IM_COL32(30, 32, 38, 255),
    .raised = IM_COL32(37, 40, 47, 255),
    .control = IM_COL32(46, 49, 58, 255),
    .hovered = IM_COL32(62, 66, 78, 255),
    .handle = IM_COL32(214, 219, 228, 255),
    .text = IM_COL32(228, 231, 237, 255),
    .faint = IM_COL32(146, 152, 165, 255),
    .accent = IM_COL32(58, 112, 196, 255),
    .warning = IM_COL32(245, 190, 90, 255),
    .error = IM_COL32(255, 125, 115, 255),
    .series = {IM_COL32(96, 180, 255, 255), IM_COL32(255, 200, 80, 255), IM_COL32(120, 225, 150, 255),
               IM_COL32(255, 120, 150, 255), IM_COL32(205, 160, 255, 255)},
};
inline constexpr ImU32 badgeColor = IM_COL32(12, 13, 16, 238);

/// The current theme's palette.
const Palette& palette();

void applyStyle(float scale, bool light);

ImFont* regularFont();
ImFont* boldFont();
ImFont* monospacedFont();

/// Converts multiples of the font size to window coordinates, so that layouts follow the screen's density.
inline float em(float count) {
    return count * ImGui::GetFontSize();
}

} // namespace shadelab::viewer
