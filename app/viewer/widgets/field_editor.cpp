#include "viewer/widgets/field_editor.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
namespace {

// Dragged values are rounded, so that scene files have short numbers.
constexpr int savedDigits = 6;

// An empty label would give a control the ID of its row, which is also that of any control labelled like the row.
constexpr const char* valueLabel = "##value";

const char* sliderFormat(const Slider& slider) {
    if (slider.max - slider.min > 20) return "%.1f";
    return slider.max < 0.1 ? "%.6f" : "%.3f";
}

std::optional<Value> editNumber(const Field& field, double value, const Slider& slider) {
    const ImGuiSliderFlags flags = slider.logarithmic ? ImGuiSliderFlags_Logarithmic : 0;
    if (field.kind == FieldKind::Integer) {
        int whole = static_cast<int>(value);
        if (!ImGui::SliderInt(valueLabel, &whole, static_cast<int>(slider.min), static_cast<int>(slider.max), "%d",
                              flags))
            return {};
        return std::clamp<double>(whole, field.range.min, field.range.max);
    }
    if (!ImGui::SliderScalar(valueLabel, ImGuiDataType_Double, &value, &slider.min, &slider.max, sliderFormat(slider),
                             flags))
        return {};
    return std::clamp(roundToDigits(value, savedDigits), field.range.min, field.range.max);
}

/// A swatch that opens a picker, and a slider for the brightest channel. The hue is remembered through a drag to 0.
std::optional<Value> editColor(const Field& field, const std::vector<double>& value, double maxStrength) {
    glm::vec3 color{value[0], value[1], value[2]};
    const glm::vec3 before = color;
    float strength = std::max({color.r, color.g, color.b});
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const std::array<ImGuiID, 3> hueIds{ImGui::GetID("r"), ImGui::GetID("g"), ImGui::GetID("b")};
    if (ImGui::ColorButton("swatch", {color.r, color.g, color.b, 1},
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {em(2.2F), 0}))
        ImGui::OpenPopup("picker");
    nameControl(field.name + " colour");
    ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool grey = color.r == color.g && color.g == color.b;
    const std::string numbers = grey ? "%.3f" : fmt::format("{:.3f}   {:.3f}   {:.3f}", color.r, color.g, color.b);
    const bool typing = ImGui::GetIO().KeyCtrl || ImGui::GetIO().WantTextInput;
    const bool slid = ImGui::SliderFloat("##strength", &strength, 0, static_cast<float>(maxStrength),
                                         typing ? "%.3f" : numbers.c_str(), ImGuiSliderFlags_NoRoundToFormat);
    nameControl(field.name);
    const float previousStrength = std::max({before.r, before.g, before.b});
    for (int i = 0; i < 3; ++i) {
        const ImGuiID id = hueIds.at(static_cast<std::size_t>(i));
        if (previousStrength > 0 && (ImGui::IsItemActivated() || !ImGui::IsItemActive()))
            storage.SetFloat(id, before[i] / previousStrength);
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
                std::clamp(maxStrength < 0.5 ? roundToDigits(color[i], 3) : std::round(color[i] * 1e3) / 1e3,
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

std::optional<Value> editValue(const Field& field, const Value& value, const EditHints& hints) {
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

bool edit(const Field& field, const EditHints& hints) {
    ImGui::PushID(field.name.c_str());
    const Dimmed dimmed{hints.inactiveReason};
    rowLabel(hints.label.empty() ? field.name : hints.label, field.help, hints.inactiveReason);
    const Value value = field.get();
    bool given = !std::holds_alternative<std::monostate>(value);
    constexpr float absentAlpha = 0.4F;
    std::optional<Value> changed;
    // For these keys, having no value has a meaning of its own, so they get a checkbox.
    const bool hasCheckbox = field.name == "roughness" || field.name == "inner_cutoff" || field.name == "range";
    if (hasCheckbox) {
        if (ImGui::Checkbox("##given", &given)) changed = given ? hints.whenAbsent : Value{};
        nameControl(field.name + " is given");
        tooltip(field.help);
        ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
        ImGui::SetNextItemWidth(-FLT_MIN);
    }
    ImGui::BeginGroup();
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha,
                        ImGui::GetStyle().Alpha *
                            (hasCheckbox && !given && hints.inactiveReason.empty() ? absentAlpha : 1.0F));
    if (auto edited = editValue(field, std::holds_alternative<std::monostate>(value) ? hints.whenAbsent : value, hints))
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

} // namespace shadelab::viewer
