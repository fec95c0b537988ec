#include "viewer/theme.hpp"

#include "cli/font.hpp"

#include <cmath>

namespace shadelab::viewer {
namespace {

void addFont(bool bold, float pixels) {
    // Latin, Greek, Cyrillic and punctuation. ImGui keeps the pointer.
    static constexpr std::array<ImWchar, 9> ranges{0x20, 0x17F, 0x370, 0x52F, 0x2010, 0x2044, 0x2190, 0x2212, 0};
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.SizePixels = pixels;
    const auto path = cli::findFont(bold);
    ImFont* font =
        path ? atlas.AddFontFromFileTTF(path->c_str(), pixels, &config, ranges.data()) : atlas.AddFontDefault(&config);
    atlas.AddCustomRectFontGlyph(font, 0x200B, 1, 1, 0); // the zero-width space that `literal` uses
}

void setColors(ImGuiStyle& style) {
    const auto set = [&](ImU32 color, std::initializer_list<ImGuiCol> slots) {
        for (const ImGuiCol slot : slots) style.Colors[slot] = ImGui::ColorConvertU32ToFloat4(color);
    };
    set(colors::text, {ImGuiCol_Text});
    set(colors::faint, {ImGuiCol_TextDisabled});
    set(colors::panel, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg, ImGuiCol_ScrollbarBg});
    set(IM_COL32(37, 40, 47, 255),
        {ImGuiCol_PopupBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TableHeaderBg});
    set(colors::control, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Tab, ImGuiCol_Separator});
    set(IM_COL32(62, 66, 78, 255), {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                                    ImGuiCol_HeaderHovered, ImGuiCol_Border});
    set(colors::accent, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_PlotHistogram});
    set(IM_COL32(58, 112, 196, 190), {ImGuiCol_SliderGrab}); // its number shows through it
    set(colors::series[0], {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive});
    set(IM_COL32(0, 0, 0, 130), {ImGuiCol_ModalWindowDimBg});
}

} // namespace

void applyTheme(float scale, float pixelsPerPoint) {
    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->Clear();
    for (const bool bold : {false, true}) addFont(bold, std::round(16 * scale));
    io.FontGlobalScale = 1 / pixelsPerPoint;

    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, 3};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {4, 4};
    style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 11;
    style.GrabMinSize = 8;
    style.ScaleAllSizes(scale / pixelsPerPoint);
    setColors(style);
    ImGui::GetStyle() = style;
}

ImFont* boldFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

} // namespace shadelab::viewer
