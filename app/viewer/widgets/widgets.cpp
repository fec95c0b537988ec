#include "viewer/widgets/widgets.hpp"

#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <shadelab/gl/texture.hpp>

#include <imgui_internal.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
std::string escapeLabel(std::string_view text) {
    uiContext().fonts.requestGlyphs(text);
    std::string label;
    for (const char c : text) {
        if (c == '#' && label.ends_with('#')) label += "\u200B";
        label += c >= 0 && c < ' ' ? ' ' : c;
    }
    return label.ends_with('#') ? label + "\u200B" : label;
}

void text(std::string_view words, ImU32 color) {
    uiContext().fonts.requestGlyphs(words);
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string{words}.c_str());
    ImGui::PopStyleColor();
}

void wrappedText(std::string_view words, ImU32 color) {
    ImGui::PushTextWrapPos(0); // for a word that is longer than a line
    text(wrapAtSpaces(words, ImGui::GetContentRegionAvail().x - 1), color);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view words) {
    ImGui::PushFont(boldFont());
    wrappedText(words);
    ImGui::PopFont();
}

void tooltip(std::string_view help, std::string_view inactiveReason) {
    // After a click it would cover what the click has opened, so it waits for the pointer to move on.
    const bool clickedHere = toGlm(ImGui::GetIO().MouseClickedPos[0]) == toGlm(ImGui::GetIO().MousePos);
    if (help.empty() || (clickedHere && inactiveReason.empty()) || ImGui::IsAnyMouseDown() ||
        !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled))
        return;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(em(20));
    if (!inactiveReason.empty()) text(inactiveReason, palette().warning);
    text(help);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
    ImGui::PopStyleVar();
}

void nameControl(std::string_view name) {
    if (!ImGui::IsItemVisible()) return;
    uiContext().controls.push_back({.name = std::string{name},
                                    .min = toGlm(ImGui::GetItemRectMin()),
                                    .max = toGlm(ImGui::GetItemRectMax()),
                                    .id = ImGui::GetItemID()});
}

ImU32 toColor(const glm::dvec3& color) {
    const glm::vec3 c = glm::clamp(color, 0.0, 1.0);
    return ImGui::ColorConvertFloat4ToU32({c.r, c.g, c.b, 1});
}

void swatch(const glm::dvec3& color) {
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(corner + em(0.08F)), toImGui(corner + em(0.92F)), toColor(color), em(0.15F));
    list.AddRect(toImGui(corner + em(0.08F)), toImGui(corner + em(0.92F)), palette().hovered, em(0.15F));
    ImGui::Dummy({em(1), em(1)});
}

void drawChevron(ImDrawList& list, const glm::vec2& center, bool pointsDown) {
    const auto at = [&](float across, float along) {
        return toImGui(center + em(0.22F) * (pointsDown ? glm::vec2{across, along} : glm::vec2{along, across}));
    };
    const std::array points{at(-1, -0.5F), at(0, 0.5F), at(1, -0.5F)};
    list.AddPolyline(points.data(), static_cast<int>(points.size()), ImGui::GetColorU32(palette().faint), 0, em(0.1F));
}

bool collapsingSection(const char* title, std::string_view help, bool startsOpen) {
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID id = ImGui::GetID(title);
    // It follows `startsOpen` until that has been true once, or the user has decided.
    bool open = storage.GetBool(id, startsOpen);
    ImGui::Separator();
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    ImGui::PushID(title);
    const bool clicked = ImGui::Selectable("##section", false, 0, {0, em(1.15F)});
    ImGui::PopID();
    nameControl(title);
    tooltip(help);
    open = open != clicked;
    if (open || clicked) storage.SetBool(id, open);
    drawChevron(*ImGui::GetWindowDrawList(), corner + glm::vec2{em(0.35F), em(0.55F)}, open);
    ImGui::SameLine(0, em(1));
    ImGui::PushFont(boldFont());
    text(title);
    ImGui::PopFont();
    return open;
}

void rowLabel(std::string_view name, std::string_view help, std::string_view inactiveReason) {
    constexpr float labelEms = 6.75F;
    const float start = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    text(name, palette().faint);
    tooltip(help, inactiveReason);
    ImGui::SameLine(start + std::max(em(labelEms), ImGui::GetItemRectSize().x + em(0.4F)));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

bool button(const char* label, std::string_view help, float width, bool highlighted) {
    ImGui::PushStyleColor(ImGuiCol_Button, highlighted ? palette().accent : palette().control);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          highlighted ? palette().accent : ImGui::GetColorU32(ImGuiCol_ButtonHovered));
    const bool pressed = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(2);
    nameControl(label);
    tooltip(help);
    return pressed;
}

float comboWidth(std::string_view shown) {
    return std::ceil(ImGui::CalcTextSize(escapeLabel(shown).c_str()).x + ImGui::GetStyle().FramePadding.x + em(1.3F));
}

bool beginCombo(const char* id, std::string_view shown, std::string_view help) {
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    const glm::vec2 size{ImGui::CalcItemWidth(), ImGui::GetFrameHeight()};
    ImDrawList& list = *ImGui::GetWindowDrawList(); // not that of the popup, which may begin next
    const std::string label = fitText(escapeLabel(shown), size.x - comboWidth(""));
    const bool open = ImGui::BeginCombo(id, label.c_str(), ImGuiComboFlags_HeightLarge | ImGuiComboFlags_NoArrowButton);
    drawChevron(list, corner + glm::vec2{size.x - em(0.65F), size.y / 2}, true);
    if (open) return true;
    nameControl(std::string_view{id}.substr(std::min<std::size_t>(2, std::string_view{id}.size())));
    tooltip(help);
    return false;
}

std::optional<std::size_t> combo(const char* id, std::string_view shown, std::span<const std::string> choices,
                                 std::string_view help, std::span<const std::string> helps) {
    return beginCombo(id, shown, help) ? finishCombo(shown, choices, helps) : std::nullopt;
}

std::optional<std::size_t> finishCombo(std::string_view shown, std::span<const std::string> choices,
                                       std::span<const std::string> helps) {
    std::optional<std::size_t> chosen;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1); // the list of a dimmed control is not dimmed
    for (std::size_t i = 0; i < choices.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::Selectable(escapeLabel(choices[i]).c_str(), choices[i] == shown)) chosen = i;
        nameControl(choices[i]);
        if (i < helps.size()) tooltip(helps[i]);
        ImGui::PopID();
    }
    ImGui::PopStyleVar();
    ImGui::EndCombo();
    return chosen;
}

std::optional<std::size_t> segments(std::span<const std::string> labels, std::size_t current,
                                    std::span<const std::string> helps) {
    constexpr float gap = 2;
    float spare = ImGui::GetContentRegionAvail().x + gap;
    for (const std::string& label : labels) spare -= ImGui::CalcTextSize(label.c_str()).x + gap;
    std::optional<std::size_t> chosen;
    // The labels share the spare width, so a crowded row must not lose any to padding.
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{0, ImGui::GetStyle().FramePadding.y});
    for (std::size_t i = 0; i < labels.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, gap);
        const float width =
            std::floor(ImGui::CalcTextSize(labels[i].c_str()).x + spare / static_cast<float>(labels.size()));
        if (button(labels[i].c_str(), helps[std::min(i, helps.size() - 1)], std::max(width, 1.0F), i == current))
            chosen = i;
    }
    ImGui::PopStyleVar();
    return chosen;
}

void drawLeftEdge(const Rect& window) {
    ImGui::GetWindowDrawList()->AddRectFilled(toImGui(window.min), {window.min.x + 1, window.max.y}, palette().divider);
}

bool beginPaddedChild(const char* id, float height) {
#if IMGUI_VERSION_NUM >= 19000
    return ImGui::BeginChild(id, {0, height}, ImGuiChildFlags_AlwaysUseWindowPadding);
#else
    return ImGui::BeginChild(id, {0, height}, false, ImGuiWindowFlags_AlwaysUseWindowPadding);
#endif
}

bool beginList(const char* id, std::size_t rows) {
    // A tall window has room for more. Half a row shows that there are more still.
    const float maxRows = ImGui::GetWindowHeight() > em(48) ? 8.5F : 4.5F;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.2F), em(0.25F)});
    const float height = std::min(static_cast<float>(rows), maxRows) * ImGui::GetTextLineHeightWithSpacing() -
                         ImGui::GetStyle().ItemSpacing.y + em(0.5F);
#if IMGUI_VERSION_NUM >= 19000
    const bool visible = ImGui::BeginChild(ImGui::GetID(id), {0, std::ceil(height)}, ImGuiChildFlags_FrameStyle);
#else
    const bool visible = ImGui::BeginChildFrame(ImGui::GetID(id), {0, std::ceil(height)});
#endif
    ImGui::PopStyleVar();
    return visible;
}

bool beginRegion(const char* id, const Rect& rect, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(toImGui(rect.min));
    ImGui::SetNextWindowSize(toImGui(rect.size()));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, ImVec2{1, 1});
    const bool visible =
        ImGui::Begin(id, nullptr,
                     flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                         ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoBackground);
    ImGui::PopStyleVar();
    return visible;
}

void drawTexture(GLuint texture, const Rect& picture, GLint filter) {
    gl::bindTexture(0, GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    ImGui::GetWindowDrawList()->AddImage(std::bit_cast<ImTextureID>(std::uintptr_t{texture}), toImGui(picture.min),
                                         toImGui(picture.max), {0, 1}, {1, 0});
}

Rect drawBadge(const glm::vec2& place, const glm::vec2& pivot, std::string_view label, std::string_view detail) {
    uiContext().fonts.requestGlyphs(label);
    const std::string first{label};
    const std::string second{detail};
    const glm::vec2 padding{em(0.5F), em(0.2F)};
    const float firstWidth = ImGui::CalcTextSize(first.c_str()).x + (second.empty() || first.empty() ? 0 : em(0.6F));
    const glm::vec2 size = glm::vec2{firstWidth + ImGui::CalcTextSize(second.c_str()).x, em(1)} + 2.0F * padding;
    const glm::vec2 corner = glm::round(place - pivot * size);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(corner), toImGui(corner + size), badgeColor, em(0.25F));
    list.AddText(toImGui(corner + padding), darkPalette.text, first.c_str());
    list.AddText(toImGui(corner + padding + glm::vec2{firstWidth, 0}), darkPalette.faint, second.c_str());
    return {corner, corner + size};
}

} // namespace shadelab::viewer
