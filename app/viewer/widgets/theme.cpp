#include "viewer/widgets/theme.hpp"

namespace shadelab::viewer {
namespace {

constexpr Palette lightPalette{
    .divider = IM_COL32(214, 217, 223, 255),
    .panel = IM_COL32(246, 247, 249, 255),
    .raised = IM_COL32(255, 255, 255, 255),
    .control = IM_COL32(223, 226, 232, 255),
    .hovered = IM_COL32(203, 208, 218, 255),
    .handle = IM_COL32(58, 66, 82, 255),
    .text = IM_COL32(18, 21, 28, 255),
    .faint = IM_COL32(78, 85, 99, 255),
    .accent = IM_COL32(150, 192, 250, 255),
    .warning = IM_COL32(150, 84, 0, 255),
    .error = IM_COL32(186, 26, 26, 255),
    .series = {IM_COL32(10, 100, 210, 255), IM_COL32(200, 115, 0, 255), IM_COL32(10, 135, 65, 255),
               IM_COL32(205, 30, 90, 255), IM_COL32(120, 60, 200, 255)},
};

void setColors(ImGuiStyle& style, const Palette& colors) {
    const auto set = [&](ImU32 color, std::initializer_list<ImGuiCol> slots) {
        for (const ImGuiCol slot : slots) style.Colors[slot] = ImGui::ColorConvertU32ToFloat4(color);
    };
    set(colors.text, {ImGuiCol_Text});
    set(colors.faint, {ImGuiCol_TextDisabled});
    set(colors.panel, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg, ImGuiCol_ScrollbarBg});
    set(colors.raised, {ImGuiCol_PopupBg});
    set(colors.control,
        {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Separator, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    set(colors.hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                         ImGuiCol_HeaderHovered, ImGuiCol_Border, ImGuiCol_ScrollbarGrab});
    set(colors.accent, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_PlotHistogram,
                        ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    set(colors.series[0], {ImGuiCol_CheckMark});
    set(IM_COL32(0, 0, 0, 130), {ImGuiCol_ModalWindowDimBg});
}

} // namespace

const Palette& palette() {
    return ImGui::GetStyle().Colors[ImGuiCol_WindowBg].x > 0.5F ? lightPalette : darkPalette;
}

void applyStyle(float scale, bool light) {
    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, 3};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {4, 4};
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 11;
    style.GrabMinSize = 8;
    style.ScaleAllSizes(scale);
    setColors(style, light ? lightPalette : darkPalette);
    ImGui::GetStyle() = style;
}

ImFont* regularFont() {
    return ImGui::GetIO().Fonts->Fonts[0];
}

ImFont* boldFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

ImFont* monospacedFont() {
    return ImGui::GetIO().Fonts->Fonts[2];
}

} // namespace shadelab::viewer
