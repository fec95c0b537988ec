#include "viewer/widgets/bars.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {

Toolbar::Toolbar(const char* id, const Rect& place) {
    ImGui::SetCursorScreenPos(toImGui(place.min));
    ImGui::PushStyleColor(ImGuiCol_ChildBg, palette().raised);
    ImGui::BeginChild(id, toImGui(place.size()), false,
                      ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleColor();
    ImGui::SetCursorPos({em(0.25F), std::floor((place.size().y - ImGui::GetFrameHeight()) / 2)});
    ImGui::AlignTextToFramePadding();
    ImGui::PushStyleColor(ImGuiCol_FrameBg, IM_COL32_BLACK_TRANS);
}

Toolbar::~Toolbar() {
    ImGui::PopStyleColor();
    ImGui::EndChild();
}

std::optional<std::size_t> tabBar(std::span<const TabLabel> tabs, std::size_t current) {
    const float height = std::round(em(1.9F));
    glm::vec2 corner = toGlm(ImGui::GetWindowPos());
    float spare = ImGui::GetWindowWidth();
    for (const TabLabel& tab : tabs) spare -= ImGui::CalcTextSize(tab.title).x;
    const float padding = spare / static_cast<float>(tabs.size());

    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PushClipRect(toImGui(corner), toImGui(corner + toGlm(ImGui::GetWindowSize())));
    list.AddRectFilled({corner.x, corner.y + height - 1}, {corner.x + ImGui::GetWindowWidth(), corner.y + height},
                       palette().control);
    std::optional<std::size_t> chosen;
    for (std::size_t i = 0; i < tabs.size(); ++i) {
        const TabLabel& tab = tabs[i];
        const glm::vec2 size{std::max(ImGui::CalcTextSize(tab.title).x + padding, 1.0F), height};
        ImGui::SetCursorScreenPos(toImGui(corner));
        if (ImGui::InvisibleButton(tab.title, toImGui(size))) chosen = i;
        nameControl(tab.title);
        tooltip(tab.help, tab.problems > 0 ? counted(tab.problems, "warning") : "");
        const bool isLit = i == current || ImGui::IsItemHovered();
        list.AddText(toImGui(glm::round(corner + glm::vec2{padding, height - em(1)} / 2.0F)),
                     isLit ? palette().text : palette().faint, tab.title);
        if (i == current)
            list.AddRectFilled({corner.x, corner.y + height - em(0.15F)}, toImGui(corner + size), palette().series[0]);
        if (tab.problems > 0)
            list.AddCircleFilled({corner.x + size.x - padding / 2 + em(0.15F), corner.y + em(0.45F)}, em(0.19F),
                                 palette().warning);
        corner.x += size.x;
    }
    list.PopClipRect();
    return chosen;
}

bool moreButton(std::string_view name, std::string_view help) {
    const float side = ImGui::GetFrameHeight();
    const glm::vec2 center = toGlm(ImGui::GetCursorScreenPos()) + side / 2;
    ImGui::PushStyleColor(ImGuiCol_Button, IM_COL32_BLACK_TRANS);
    const bool pressed = ImGui::Button("##more", {side, side});
    ImGui::PopStyleColor();
    nameControl(name);
    tooltip(help);
    for (const float step : {-1.0F, 0.0F, 1.0F})
        ImGui::GetWindowDrawList()->AddCircleFilled({center.x + step * em(0.32F), center.y}, em(0.095F),
                                                    palette().text);
    return pressed;
}

} // namespace shadelab::viewer
