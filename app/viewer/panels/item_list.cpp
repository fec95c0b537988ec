#include "viewer/panels/item_list.hpp"

#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

void scrollToChangedSelection(const ItemList& list, float rowHeight) {
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID shownId = ImGui::GetID("shown selection");
    const ImGuiID countId = ImGui::GetID("shown count");
    const int selected = static_cast<int>(list.selected);
    const int count = static_cast<int>(list.count);
    if (storage.GetInt(shownId, -1) == selected && storage.GetInt(countId) == count) return;
    storage.SetInt(shownId, selected);
    storage.SetInt(countId, count);
    const float top = static_cast<float>(selected) * rowHeight;
    const float bottom = top + 2 * ImGui::GetCursorPosY() + ImGui::GetTextLineHeight();
    ImGui::SetScrollY(std::min(top, std::max(ImGui::GetScrollY(), bottom - ImGui::GetWindowHeight())));
}

void showListRow(const ItemList& list, std::size_t index, ListClicks& clicks) {
    ListItem item = list.item(index);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, palette().panel);
    ImGui::PushStyleVar(ImGuiStyleVar_FrameBorderSize, 1);
    if (ImGui::Checkbox("##on", &item.on)) clicks.switched = index;
    ImGui::PopStyleVar();
    nameControl(fmt::format("{} {} is on", list.noun, index));
    ImGui::PopStyleColor();
    tooltip(list.switchHelp);
    ImGui::SameLine();
    if (item.color) {
        swatch(*item.color);
        ImGui::SameLine();
    }

    const std::string label = fitText(escapeLabel(item.label), ImGui::GetContentRegionAvail().x);
    const std::string detail = escapeLabel(item.detail);
    const bool isSelected = index == list.selected;
    const glm::vec2 start = toGlm(ImGui::GetCursorScreenPos());
    const float detailOffset = ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(detail.c_str()).x - em(0.2F);
    if (ImGui::Selectable("##row", isSelected)) clicks.selected = index;
    nameControl(fmt::format("select {} {}", list.noun, index));
    if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) clicks.doubleClicked = index;
    tooltip(list.rowHelp);

    ImDrawList& draw = *ImGui::GetWindowDrawList();
    draw.AddText(toImGui(start), item.on || isSelected ? palette().text : palette().faint, label.c_str());
    if (detailOffset > ImGui::CalcTextSize(label.c_str()).x + em(0.8F)) {
        draw.AddText({std::round(start.x + detailOffset), start.y}, isSelected ? palette().text : palette().faint,
                     detail.c_str());
    }
}

} // namespace

ListClicks showItemList(const ItemList& list) {
    ListClicks clicks;
    if (beginList(list.noun, list.count)) {
        const float rowHeight = ImGui::GetTextLineHeightWithSpacing();
        scrollToChangedSelection(list, rowHeight);
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.3F), 0});
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(list.count), rowHeight);
        while (clipper.Step()) {
            for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
                ImGui::PushID(row);
                showListRow(list, static_cast<std::size_t>(row), clicks);
                ImGui::PopID();
            }
        }
        ImGui::PopStyleVar();
    }
    ImGui::EndChild();
    return clicks;
}

void showActionRow(std::initializer_list<ActionButton> actions) {
    const float gap = ImGui::GetStyle().ItemInnerSpacing.x;
    float spare = ImGui::GetContentRegionAvail().x + gap;
    for (const ActionButton& action : actions) spare -= ImGui::CalcTextSize(action.label).x + gap;
    const float padding = spare / static_cast<float>(actions.size());
    const ActionButton* pressed = nullptr;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{0, ImGui::GetStyle().FramePadding.y});
    for (const ActionButton& action : actions) {
        if (&action != actions.begin()) ImGui::SameLine(0, gap);
        // The last button takes up the rounding, so that the row ends where the others do.
        const float width = &action + 1 == actions.end() ? ImGui::GetContentRegionAvail().x
                                                         : std::round(ImGui::CalcTextSize(action.label).x + padding);
        ImGui::BeginDisabled(!action.enabled);
        if (button(action.label, action.help, std::max(width, 1.0F), action.highlighted)) pressed = &action;
        ImGui::EndDisabled();
    }
    ImGui::PopStyleVar();
    if (pressed != nullptr) pressed->run();
}

bool popupEntry(const std::string& label, std::string_view help) {
    const bool chosen = ImGui::MenuItem(label.c_str());
    nameControl(label);
    tooltip(help);
    return chosen;
}

void groupHeading(std::string_view title) {
    ImGui::Spacing();
    heading(title);
}

} // namespace shadelab::viewer
