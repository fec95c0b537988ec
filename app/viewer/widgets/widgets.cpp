#include "viewer/widgets/widgets.hpp"

#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>

#include <fmt/format.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
namespace {

// What is dragged is rounded, so that saved numbers are short.
constexpr int savedDigits = 6;

// An empty label would give a control the ID of its row, which is also that of any control labelled like the row.
constexpr const char* valueLabel = "##value";

std::optional<Value> editNumber(const Field& field, double value, const Slider& slider) {
    const ImGuiSliderFlags flags = slider.logarithmic ? ImGuiSliderFlags_Logarithmic : 0;
    if (field.kind == FieldKind::Whole) {
        int whole = static_cast<int>(value);
        if (!ImGui::SliderInt(valueLabel, &whole, static_cast<int>(slider.min), static_cast<int>(slider.max), "%d",
                              flags))
            return {};
        return std::clamp<double>(whole, field.range.min, field.range.max);
    }
    if (!ImGui::SliderScalar(valueLabel, ImGuiDataType_Double, &value, &slider.min, &slider.max,
                             slider.max - slider.min > 20 ? "%.1f"
                             : slider.max < 0.1           ? "%.6f"
                                                          : "%.3f",
                             flags))
        return {};
    return std::clamp(roundToDigits(value, savedDigits), field.range.min, field.range.max);
}

/// A swatch that opens a picker, and a slider of the brightest channel. The hue outlives a drag to 0.
std::optional<Value> editColor(const Field& field, const std::vector<double>& value, double strongest) {
    glm::vec3 color{value[0], value[1], value[2]};
    const glm::vec3 before = color;
    float strength = std::max({color.r, color.g, color.b});
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const std::array<ImGuiID, 3> kept{ImGui::GetID("r"), ImGui::GetID("g"), ImGui::GetID("b")};
    if (ImGui::ColorButton("swatch", {color.r, color.g, color.b, 1},
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {em(2.2F), 0}))
        ImGui::OpenPopup("picker");
    nameControl(field.name + " colour");
    ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool grey = color.r == color.g && color.g == color.b;
    const std::string numbers = grey ? "%.3f" : fmt::format("{:.3f}   {:.3f}   {:.3f}", color.r, color.g, color.b);
    const bool typing = ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput;
    const bool slid = ImGui::SliderFloat("##strength", &strength, 0, static_cast<float>(strongest),
                                         typing ? "%.3f" : numbers.c_str(), ImGuiSliderFlags_NoRoundToFormat);
    nameControl(field.name);
    const float had = std::max({before.r, before.g, before.b});
    for (int i = 0; i < 3; ++i) {
        const ImGuiID id = kept.at(static_cast<std::size_t>(i));
        if (had > 0 && (ImGui::IsItemActivated() || !ImGui::IsItemActive())) storage.SetFloat(id, before[i] / had);
        if (slid) color[i] = strength * storage.GetFloat(id, 1);
    }
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    if (ImGui::BeginPopup("picker")) {
        ImGui::SetNextItemWidth(em(15));
        ImGui::ColorPicker3("##picker", &color.x,
                            ImGuiColorEditFlags_Float | ImGuiColorEditFlags_HDR | ImGuiColorEditFlags_DisplayRGB |
                                ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview);
        ImGui::EndPopup();
    }
    ImGui::PopStyleVar();
    if (color == before) return {};
    std::vector<double> edited = value;
    for (int i = 0; i < 3; ++i) {
        if (color[i] != before[i])
            edited[static_cast<std::size_t>(i)] =
                std::clamp(strongest < 0.5 ? roundToDigits(color[i], 3) : std::round(color[i] * 1e3) / 1e3,
                           std::max(field.range.min, 0.0), field.range.max);
    }
    return edited;
}

std::optional<Value> editVector(const Field& field, std::vector<double> value, double step) {
    const bool size = field.kind == FieldKind::Size;
    const char* format = size || step >= 0.5 ? "%.0f" : step >= 0.0005 ? "%.3f" : "%.6f";
    if (!ImGui::DragScalarN(valueLabel, ImGuiDataType_Double, value.data(), static_cast<int>(value.size()),
                            static_cast<float>(size ? 2 : step), nullptr, nullptr, format))
        return {};
    for (double& number : value)
        number = std::clamp(size ? std::round(number) : roundToDigits(number, 15), field.range.min, field.range.max);
    return value;
}

std::optional<Value> control(const Field& field, const Value& value, const EditHints& hints) {
    if (const auto* flag = std::get_if<bool>(&value)) {
        bool checked = *flag;
        return ImGui::Checkbox(valueLabel, &checked) ? std::optional<Value>{checked} : std::nullopt;
    }
    if (const auto* number = std::get_if<double>(&value))
        return editNumber(field, *number, hints.slider.value_or(field.slider));
    if (const auto* numbers = std::get_if<std::vector<double>>(&value)) {
        return field.kind == FieldKind::Color ? editColor(field, *numbers, hints.slider.value_or(field.slider).max)
                                              : editVector(field, *numbers, hints.step);
    }
    const auto* word = std::get_if<std::string>(&value);
    const auto chosen = combo(valueLabel, word != nullptr ? *word : "", field.choices, {});
    return chosen ? std::optional<Value>{field.choices[*chosen]} : std::nullopt;
}

} // namespace

std::string escapeLabel(std::string_view text) {
    uiContext().fonts.need(text);
    std::string label;
    for (const char c : text) {
        if (c == '#' && label.ends_with('#')) label += "\u200B";
        label += c >= 0 && c < ' ' ? ' ' : c;
    }
    return label.ends_with('#') ? label + "\u200B" : label;
}

void text(std::string_view words, ImU32 color) {
    uiContext().fonts.need(words);
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(std::string{words}.c_str());
    ImGui::PopStyleColor();
}

void wrappedText(std::string_view words, ImU32 color) {
    ImGui::PushTextWrapPos(0);
    text(words, color);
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
    uiContext().controls.push_back(
        {std::string{name}, toGlm(ImGui::GetItemRectMin()), toGlm(ImGui::GetItemRectMax()), ImGui::GetItemID()});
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

bool collapsingSection(const char* title, std::string_view help, bool startsOpen) {
    if (startsOpen) ImGui::SetNextItemOpen(true, ImGuiCond_Once);
    ImGui::PushFont(boldFont());
    const bool open = ImGui::TreeNodeEx(title, ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth);
    ImGui::PopFont();
    nameControl(title);
    tooltip(help);
    return open;
}

void rowLabel(std::string_view name, std::string_view help, std::string_view inactiveReason) {
    const float start = ImGui::GetCursorPosX();
    std::string words{name};
    std::ranges::replace(words, '_', ' ');
    ImGui::AlignTextToFramePadding();
    text(words, palette().faint);
    tooltip(help, inactiveReason);
    ImGui::SameLine(start + std::max(em(6), ImGui::GetItemRectSize().x + em(0.4F)));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

bool button(const char* label, std::string_view help, float width, bool lit) {
    ImGui::PushStyleColor(ImGuiCol_Button, lit ? palette().accent : palette().control);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, lit ? palette().accent : ImGui::GetColorU32(ImGuiCol_ButtonHovered));
    const bool pressed = ImGui::Button(label, {width, 0});
    ImGui::PopStyleColor(2);
    nameControl(label);
    tooltip(help);
    return pressed;
}

std::optional<std::size_t> combo(const char* id, std::string_view shown, std::span<const std::string> choices,
                                 std::string_view help) {
    std::optional<std::size_t> chosen;
    if (!ImGui::BeginCombo(id, escapeLabel(shown).c_str(), ImGuiComboFlags_HeightLarge)) {
        nameControl(std::string_view{id}.substr(std::min<std::size_t>(2, std::string_view{id}.size())));
        tooltip(help);
        return chosen;
    }
    for (std::size_t i = 0; i < choices.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        if (ImGui::Selectable(escapeLabel(choices[i]).c_str(), choices[i] == shown)) chosen = i;
        nameControl(choices[i]);
        ImGui::PopID();
    }
    ImGui::EndCombo();
    return chosen;
}

std::optional<std::size_t> segments(std::span<const std::string> labels, std::size_t current,
                                    std::span<const std::string> helps) {
    constexpr float gap = 2;
    float spare = ImGui::GetContentRegionAvail().x + gap;
    for (const std::string& label : labels) spare -= ImGui::CalcTextSize(label.c_str()).x + gap;
    std::optional<std::size_t> chosen;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, gap);
        const float width =
            std::floor(ImGui::CalcTextSize(labels[i].c_str()).x + spare / static_cast<float>(labels.size()));
        if (button(labels[i].c_str(), helps[std::min(i, helps.size() - 1)], std::max(width, 1.0F), i == current))
            chosen = i;
    }
    return chosen;
}

bool edit(const Field& field, const EditHints& hints) {
    ImGui::PushID(field.name.c_str());
    const Dimmed dimmed{hints.inactiveReason};
    rowLabel(hints.label.empty() ? field.name : hints.label, field.help, hints.inactiveReason);
    const Value value = field.get();
    bool given = !std::holds_alternative<std::monostate>(value);
    std::optional<Value> changed;
    // Where leaving a key out means something of its own, a box chooses.
    const bool switched = field.name == "roughness" || field.name == "inner_cutoff" || field.name == "range";
    if (switched) {
        if (ImGui::Checkbox("##given", &given)) changed = given ? hints.whenAbsent : Value{};
        nameControl(field.name + " is given");
        tooltip(field.help);
        ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
        ImGui::SetNextItemWidth(-FLT_MIN);
    }
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha,
                        ImGui::GetStyle().Alpha * (switched && !given && hints.inactiveReason.empty() ? 0.4F : 1.0F));
    if (auto edited = control(field, std::holds_alternative<std::monostate>(value) ? hints.whenAbsent : value, hints))
        changed = std::move(edited);
    if (field.kind != FieldKind::Color) nameControl(field.name);
    ImGui::PopStyleVar();
    ImGui::EndGroup();
    if (!hints.inactiveReason.empty()) nameControl(field.name + " is inactive");
    tooltip(field.help, hints.inactiveReason);
    ImGui::PopID();
    try {
        if (changed) field.set(*changed);
    } catch (const InputError&) { // such as a typed "nan": the control shows the old value again
        return false;
    }
    return changed.has_value();
}

void edit(const Fields& fields, std::initializer_list<std::string_view> names, const InactiveReasons& inactiveReasons) {
    for (const std::string_view name : names)
        edit(fieldNamed(fields, name), {.inactiveReason = inactiveReasons ? inactiveReasons(name) : ""});
}

bool beginRegion(const char* id, const Rect& rect, ImGuiWindowFlags flags) {
    ImGui::SetNextWindowPos(toImGui(rect.min));
    ImGui::SetNextWindowSize(toImGui(rect.size()));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, ImVec2{1, 1});
    const bool visible = ImGui::Begin(id, nullptr,
                                      flags | ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize |
                                          ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
    return visible;
}

Rect drawBadge(const glm::vec2& place, const glm::vec2& pivot, std::string_view label, std::string_view detail) {
    uiContext().fonts.need(label);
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
