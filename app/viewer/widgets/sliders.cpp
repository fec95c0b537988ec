#include "viewer/widgets/sliders.hpp"

#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/numbers.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

Rect lastItemRect() {
    return {toGlm(ImGui::GetItemRectMin()), toGlm(ImGui::GetItemRectMax())};
}

void drawTrack(const Rect& track, float handleX, float radius, std::optional<ImU32> tint) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto fill = [&](float right, ImU32 color) {
        list.AddRectFilled(toImGui(track.min), {right, track.max.y}, ImGui::GetColorU32(color), em(1));
    };
    fill(track.max.x, palette().hovered);
    if (tint) {
        const ImU32 black = ImGui::GetColorU32(IM_COL32_BLACK);
        const ImU32 bright = ImGui::GetColorU32(*tint);
        list.AddRectFilledMultiColor(toImGui(track.min + 1.0F), toImGui(track.max - 1.0F), black, bright, bright,
                                     black);
    } else {
        fill(handleX, palette().accent);
    }
    const ImVec2 handle{handleX, track.at({0, 0.5F}).y};
    const bool isHot = ImGui::IsItemHovered() || ImGui::IsItemActive();
    list.AddCircleFilled(handle, radius + 1, palette().panel);
    list.AddCircleFilled(handle, radius, ImGui::GetColorU32(isHot ? palette().series[0] : palette().handle));
}

void drawRefusal(const Rect& box, const std::string& why) {
    const std::string wrapped = wrapAtSpaces(why, em(17));
    const glm::vec2 size = toGlm(ImGui::CalcTextSize(wrapped.c_str())) + em(0.8F);
    const glm::vec2 corner{std::max(box.max.x - size.x, 0.0F), box.max.y + em(0.2F)};
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    list.AddRectFilled(toImGui(corner), toImGui(corner + size), palette().raised, em(0.25F));
    list.AddRect(toImGui(corner), toImGui(corner + size), palette().error, em(0.25F));
    list.AddText(toImGui(corner + em(0.4F)), palette().error, wrapped.c_str());
    uiContext().controls.push_back({.name = why});
}

/// Returns the text once the user has left the field, unless it is as it was.
std::optional<std::string> showTextField(float width) {
    Typing& typing = uiContext().typing;
    const auto onTab = [](ImGuiInputTextCallbackData* data) {
        *static_cast<bool*>(data->UserData) = true;
        return 0;
    };
    bool tabbed = false;
    if (typing.framesShown++ == 0) ImGui::SetKeyboardFocusHere();
    typing.lastFrame = ImGui::GetFrameCount();
    ImGui::SetNextItemWidth(width);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.2F), ImGui::GetStyle().FramePadding.y});
    ImGui::InputText("##typed", &typing.text,
                     ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_CallbackCompletion, onTab, &tabbed);
    ImGui::PopStyleVar();
    constexpr int framesToActivate = 2;
    if (!tabbed && (ImGui::IsItemActive() || typing.framesShown <= framesToActivate)) return std::nullopt;
    const Typing done = std::exchange(typing, {.goesOnInFrame = tabbed ? ImGui::GetFrameCount() : -1});
    return done.text != done.original ? std::optional{done.text} : std::nullopt;
}

void drawNumber(const Rect& box, double value) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const bool isHot = ImGui::IsItemHovered() || ImGui::IsItemActive();
    list.AddRectFilled(toImGui(box.min), toImGui(box.max),
                       ImGui::GetColorU32(isHot ? palette().hovered : palette().control),
                       ImGui::GetStyle().FrameRounding);
    std::string number = formatShort(value);
    if (ImGui::CalcTextSize(number.c_str()).x > box.size().x) number = fmt::format("{:.0e}", value);
    const glm::vec2 corner = glm::round(box.at({0.5F, 0.5F}) - toGlm(ImGui::CalcTextSize(number.c_str())) / 2.0F);
    list.AddText(toImGui(corner), ImGui::GetColorU32(ImGuiCol_Text), number.c_str());
}

} // namespace

bool isItemControlClicked() {
    return ImGui::IsItemDeactivated() && ImGui::IsItemHovered() && uiContext().drag.withControl;
}

std::optional<double> sliderTrack(const char* id, double value, const Slider& range, const ImVec2& size,
                                  std::optional<ImU32> tint) {
    ImGui::InvisibleButton(id, {std::max(size.x, em(2)), size.y});
    const Rect item = lastItemRect();
    const float radius = std::round(em(0.33F));
    const float left = item.min.x + radius + 1;
    const float length = item.size().x - 2 * (radius + 1);
    const auto placeOf = [&](double number) {
        return left + length * static_cast<float>(fractionAlong(range, number));
    };

    const ImGuiIO& io = ImGui::GetIO();
    NumberDrag& drag = uiContext().drag;
    if (ImGui::IsItemActivated()) {
        // A press on the handle picks it up where it is. A press anywhere else makes it jump there.
        const float offset = io.MousePos.x - placeOf(value);
        const bool isOnHandle = std::abs(offset) <= radius + 1;
        drag = {.offset = isOnHandle ? offset : 0, .hasMoved = !isOnHandle, .withControl = io.KeyCtrl};
    }
    std::optional<double> moved;
    if (ImGui::IsItemActive() && !drag.withControl) {
        drag.hasMoved = drag.hasMoved || ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0).x != 0;
        const double wanted = valueAlong(range, (io.MousePos.x - drag.offset - left) / length, length);
        if (drag.hasMoved && wanted != value) moved = wanted;
    }
    const float middle = std::round(item.at({0, 0.5F}).y);
    const float half = std::round(em(tint ? 0.19F : 0.13F));
    drawTrack({{item.min.x, middle - half}, {item.max.x, middle + half}}, placeOf(moved.value_or(value)), radius, tint);
    return moved;
}

void startTyping(const char* id, const std::string& text) {
    uiContext().typing = {.id = ImGui::GetID(id), .text = text, .original = text, .lastFrame = ImGui::GetFrameCount()};
}

void refuseTyping(std::string_view why) {
    uiContext().refusal.why = why;
}

NumberEdit numberBox(const char* id, double value, double step, float width) {
    UiContext& ui = uiContext();
    const ImGuiID own = ImGui::GetID(id);
    const auto start = [&] { startTyping(id, fmt::format("{}", roundToDigits(value, 10))); };
    if (ui.typing.goesOnInFrame == ImGui::GetFrameCount()) start();

    NumberEdit edit;
    // Typing is given up if its box was out of sight for a frame.
    if (ui.typing.id == own && ImGui::GetFrameCount() - ui.typing.lastFrame <= 1) {
        ImGui::PushID(id);
        edit.typed = showTextField(width);
        ImGui::PopID();
        if (edit.typed) ui.refusal = {.id = own};
        return edit;
    }

    ImGui::InvisibleButton(id, {std::max(width, 1.0F), ImGui::GetFrameHeight()});
    if (ImGui::IsItemActivated()) ui.drag = {.start = value};
    if (ImGui::IsItemActive() && step > 0) {
        constexpr float clickTolerance = 3; // pixels that the pointer may slip during a click
        const double pixels = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, ui.drag.hasMoved ? 0 : clickTolerance).x;
        ui.drag.hasMoved = ui.drag.hasMoved || pixels != 0;
        const double unit = std::pow(10, std::floor(std::log10(step)));
        const double wanted = roundToDigits(ui.drag.start + std::round(pixels * step / unit) * unit, 15);
        if (ui.drag.hasMoved && wanted != value) edit.dragged = wanted;
    }
    if (ImGui::IsItemDeactivated() && ImGui::IsItemHovered() && !ui.drag.hasMoved) start();
    drawNumber(lastItemRect(), value);

    if (ui.refusal.id == own && !ui.refusal.why.empty()) {
        drawRefusal(lastItemRect(), ui.refusal.why);
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) ui.refusal = {};
    }
    return edit;
}

} // namespace shadelab::viewer
