#include "viewer/widgets/field_editor.hpp"

#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/numbers.hpp"
#include "viewer/widgets/sliders.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
namespace {

using Numbers = std::vector<double>;

constexpr float boxGap = 2; // pixels between the boxes of a vector

// An empty label would give a control the ID of its row, which is also that of any control labelled like the row.
constexpr const char* valueLabel = "##value";

double clampToField(const Field& field, double value) {
    const bool isWhole = field.kind == FieldKind::Integer || field.kind == FieldKind::Size;
    return std::clamp(isWhole ? std::round(value) : value, field.range.min, field.range.max);
}

/// The typed numbers, if there is one or there are `count`. Anything else is refused with a message.
std::optional<Numbers> typedNumbers(const std::string& text, std::size_t count) {
    std::optional<Numbers> numbers = parseTypedNumbers(text);
    if (numbers && (numbers->size() == 1 || numbers->size() == count)) return numbers;
    refuseTyping(count == 1 ? fmt::format("'{}' is not one number.", excerpt(text))
                            : fmt::format("'{}' is not taken. Type one number, or all {}.", excerpt(text), count));
    return std::nullopt;
}

std::optional<Value> editNumber(const Field& field, double value, const Slider& slider) {
    const float boxWidth = std::round(em(3.6F));
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const auto slid = sliderTrack(valueLabel, value, slider,
                                  {ImGui::GetContentRegionAvail().x - boxWidth - gap, ImGui::GetFrameHeight()});
    nameControl(field.name);
    if (isItemControlClicked()) startTyping("number", fmt::format("{}", value));
    ImGui::SameLine(0, gap);
    const NumberEdit box = numberBox("number", value, 0, boxWidth);
    nameControl(field.name + " number");
    if (slid) return clampToField(field, *slid);
    const auto typed = box.typed ? typedNumbers(*box.typed, 1) : std::nullopt;
    return typed ? std::optional<Value>{typed->front()} : std::nullopt;
}

/// A box for each component. Typing all of the components into any one of them sets them all.
std::optional<Value> editComponents(const Field& field, Numbers value, double step) {
    const std::string_view names = field.kind == FieldKind::Color ? "rgb" : "xyzw";
    const auto count = static_cast<float>(value.size());
    const float width = (ImGui::GetContentRegionAvail().x - (count - 1) * boxGap) / count;
    bool changed = false;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, boxGap);
        const std::string component{names.substr(i, 1)};
        const NumberEdit box = numberBox(component.c_str(), value[i], step, std::floor(width));
        nameControl(fmt::format("{} {}", field.name, component));
        const auto typed = box.typed ? typedNumbers(*box.typed, value.size()) : std::nullopt;
        if (typed && typed->size() > 1) value = *typed;
        if (typed && typed->size() == 1) value[i] = typed->front();
        // A negative colour can be typed, but a drag stops at black.
        if (box.dragged)
            value[i] = clampToField(field, field.kind == FieldKind::Color ? std::max(*box.dragged, 0.0) : *box.dragged);
        changed = changed || typed || box.dragged;
    }
    return changed ? std::optional<Value>{value} : std::nullopt;
}

Numbers roundedColor(const Field& field, const glm::dvec3& color, double largest) {
    Numbers channels{color.r, color.g, color.b};
    for (double& channel : channels) {
        const double rounded = largest < 0.5 ? roundToDigits(channel, 3) : std::round(channel * 1e3) / 1e3;
        channel = clampToField(field, std::max(rounded, 0.0));
    }
    return channels;
}

std::optional<Value> editWithPicker(const Field& field, const glm::dvec3& color, double largest, bool isLinear) {
    glm::vec3 picked = isLinear ? srgbFromLinear(color) : color;
    ImGui::PushStyleVar(ImGuiStyleVar_FrameBorderSize, 1); // or white would be lost in the light theme
    if (ImGui::ColorButton("swatch", {picked.r, picked.g, picked.b, 1},
                           ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop,
                           {em(2.2F), ImGui::GetFrameHeight()}))
        ImGui::OpenPopup("picker");
    ImGui::PopStyleVar();
    nameControl(field.name + " colour");
    bool changed = false;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    // The picker opens beside its row, so that the numbers and the slider stay in view.
    const float width = em(15);
    const float outerWidth = width + 2 * ImGui::GetStyle().WindowPadding.x;
    const glm::vec2 place{ImGui::GetWindowPos().x - outerWidth, ImGui::GetItemRectMin().y};
    if (place.x > 0) ImGui::SetNextWindowPos({place.x, std::min(place.y, ImGui::GetIO().DisplaySize.y - outerWidth)});
    if (ImGui::BeginPopup("picker")) {
        ImGui::SetNextItemWidth(width);
        changed =
            ImGui::ColorPicker3("##picker", &picked.x,
                                ImGuiColorEditFlags_Float | ImGuiColorEditFlags_HDR | ImGuiColorEditFlags_DisplayHex |
                                    ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview);
        ImGui::EndPopup();
    }
    ImGui::PopStyleVar();
    if (!changed) return std::nullopt;
    return roundedColor(field, isLinear ? linearFromSrgb(picked) : glm::dvec3{picked}, largest);
}

/// A slider for the brightest channel, which keeps the hue. The hue is remembered through a drag to black.
std::optional<Value> editBrightness(const Field& field, const glm::dvec3& color, double largest) {
    const double brightness = std::max({color.r, color.g, color.b});
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const std::array<ImGuiID, 3> hueIds{ImGui::GetID("hue r"), ImGui::GetID("hue g"), ImGui::GetID("hue b")};
    glm::dvec3 hue{0};
    for (int i = 0; i < 3; ++i) {
        const ImGuiID id = hueIds.at(static_cast<std::size_t>(i));
        if (brightness > 0 && !ImGui::IsAnyItemActive())
            storage.SetFloat(id, static_cast<float>(color[i] / brightness));
        hue[i] = storage.GetFloat(id, 1);
    }
    const auto slid = sliderTrack(valueLabel, brightness, {0, largest},
                                  {ImGui::GetContentRegionAvail().x, std::round(em(0.9F))}, toColor(hue));
    nameControl(field.name);
    if (isItemControlClicked()) startTyping("r", fmt::format("{} {} {}", color.r, color.g, color.b));
    return slid ? std::optional<Value>{roundedColor(field, *slid * hue, largest)} : std::nullopt;
}

/// A swatch and the three channels, with the brightness under them.
std::optional<Value> editColor(const Field& field, const Numbers& value, double largest, bool isLinear) {
    constexpr double pixelsForRange = 200;
    const glm::dvec3 color{value[0], value[1], value[2]};
    std::optional<Value> picked = editWithPicker(field, color, largest, isLinear);
    ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    std::optional<Value> entered = editComponents(field, value, largest / pixelsForRange);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y + 1);
    std::optional<Value> slid = editBrightness(field, color, largest);
    if (picked) return picked;
    return entered ? entered : slid;
}

std::optional<Value> editChoice(const Field& field, const Value& value) {
    std::vector<std::string> labels(field.choices.size());
    std::ranges::transform(field.choices, labels.begin(), labelOfChoice);
    const auto* word = std::get_if<std::string>(&value);
    const auto chosen = combo(("##" + field.name).c_str(), word != nullptr ? labelOfChoice(*word) : "", labels, {});
    return chosen ? std::optional<Value>{field.choices[*chosen]} : std::nullopt;
}

std::optional<Value> editValue(const Field& field, const Value& value, const EditHints& hints) {
    if (const auto* flag = std::get_if<bool>(&value)) {
        bool checked = *flag;
        const bool changed = ImGui::Checkbox(valueLabel, &checked);
        nameControl(field.name);
        return changed ? std::optional<Value>{checked} : std::nullopt;
    }
    const Slider slider = hints.slider.value_or(field.slider);
    if (const auto* number = std::get_if<double>(&value)) return editNumber(field, *number, slider);
    if (const auto* numbers = std::get_if<Numbers>(&value)) {
        if (field.kind == FieldKind::Color) return editColor(field, *numbers, slider.max, hints.isLinear);
        return editComponents(field, *numbers, field.kind == FieldKind::Size ? 2 : hints.step);
    }
    return editChoice(field, value);
}

} // namespace

bool edit(const Field& field, const EditHints& hints) {
    ImGui::PushID(field.name.c_str());
    const Dimmed dimmed{hints.inactiveReason};
    rowLabel(hints.label.empty() ? labelOfKey(field.name) : hints.label, field.help, hints.inactiveReason);
    const Value value = field.get();
    bool given = !std::holds_alternative<std::monostate>(value);
    std::optional<Value> changed;
    if (hints.hasCheckbox) {
        if (ImGui::Checkbox("##given", &given)) changed = given ? hints.whenAbsent : Value{};
        nameControl(field.name + " is given");
        tooltip(field.help);
        ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    }
    ImGui::BeginGroup();
    {
        const Dimmed absent{hints.hasCheckbox && !given && hints.inactiveReason.empty() ? "It has no value." : ""};
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (auto edited =
                editValue(field, std::holds_alternative<std::monostate>(value) ? hints.whenAbsent : value, hints))
            changed = std::move(edited);
    }
    ImGui::EndGroup();
    if (!hints.inactiveReason.empty()) nameControl(field.name + " is inactive");
    if (!ImGui::GetIO().WantTextInput) tooltip(field.help, hints.inactiveReason);
    ImGui::PopID();
    try {
        if (changed) field.set(*changed);
    } catch (const InputError& error) { // only a typed value can be out of range
        refuseTyping(fmt::format("{}.", error.what()));
        return false;
    }
    return changed.has_value();
}

void edit(const Fields& fields, std::initializer_list<std::string_view> names, const InactiveReasons& inactiveReasons) {
    for (const std::string_view name : names)
        edit(fieldNamed(fields, name), {.inactiveReason = inactiveReasons ? inactiveReasons(name) : ""});
}

} // namespace shadelab::viewer
