#include "viewer/panels/side_panel.hpp"

#include "viewer/panels/lights_tab.hpp"
#include "viewer/panels/objects_tab.hpp"
#include "viewer/panels/render_tab.hpp"
#include "viewer/widgets/bars.hpp"
#include "viewer/widgets/widgets.hpp"

namespace shadelab::viewer {

void SidePanel::resetForNewScene() {
    modelTab_.resetForNewScene();
}

void SidePanel::showTabBar() {
    std::vector<TabLabel> tabs{
        {"Material", "Colours, shininess, maps and glass."},
        {"Lights", "The lights and the environment. While this tab is open, the lights can be dragged in the picture."},
        {"Objects", "The models and shapes. While this tab is open, the selected one has handles in the picture."},
        {"Render", "Shadows, tone mapping, path tracing and the camera."},
        {"Model", "What the model holds, and why it may look wrong.", modelTab_.problemCount()}};
    inputsTab_.update(selection_.pane);
    if (inputsTab_.hasProgram())
        tabs.push_back({"Inputs", "What feeds each input of your own shader program.", inputsTab_.problemCount()});
    if (static_cast<std::size_t>(tab_) >= tabs.size()) tab_ = Tab::Material;
    if (const auto chosen = tabBar(tabs, static_cast<std::size_t>(tab_))) tab_ = static_cast<Tab>(*chosen);
}

void SidePanel::showTab() {
    switch (tab_) {
    case Tab::Material: materialTab_.show(selection_.material); break;
    case Tab::Lights: showLightsTab(workspace_, panes_, selection_, lightTools_, requests_); break;
    case Tab::Objects: showObjectsTab(workspace_, panes_, selection_, requests_); break;
    case Tab::Render: showRenderTab(workspace_, panes_); break;
    case Tab::Model: modelTab_.show(selection_.object); break;
    case Tab::Inputs: inputsTab_.show(); break;
    }
}

void SidePanel::show(const Rect& area) {
    // The padding belongs to the tab, so that its scroll bar lies at the window's edge.
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2{0, 0});
    beginRegion("panel", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    showTabBar();
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
    ImGui::PushID(static_cast<int>(tab_));
    if (beginPaddedChild("tab")) showTab();
    ImGui::EndChild();
    ImGui::PopID();
    drawLeftEdge(area);
    ImGui::End();
}

} // namespace shadelab::viewer
