#include "viewer/panels/side_panel.hpp"

#include "viewer/panels/lights_tab.hpp"
#include "viewer/panels/objects_tab.hpp"
#include "viewer/panels/pane_controls.hpp"
#include "viewer/panels/render_tab.hpp"
#include "viewer/widgets/widgets.hpp"

#include <fmt/format.h>

namespace shadelab::viewer {

void SidePanel::resetForNewScene() {
    materialTab_.resetForNewScene();
    modelTab_.resetForNewScene();
}

void SidePanel::showTabBar() {
    const auto withCount = [](const char* label, std::size_t problems) {
        return problems > 0 ? fmt::format("{} ({})", label, problems) : label;
    };
    std::vector<std::string> labels{"Material", "Lights", "Objects", "Render",
                                    withCount("Model", modelTab_.problemCount())};
    inputsTab_.update(selection_.pane);
    if (inputsTab_.hasProgram()) labels.push_back(withCount("Inputs", inputsTab_.problemCount()));
    if (static_cast<std::size_t>(tab_) >= labels.size()) tab_ = Tab::Material;
    const std::vector<std::string> helps{"Colours, shininess and glass.",
                                         "The lights, which can then be dragged in the picture.",
                                         "The models and shapes, with their placement and normals.",
                                         "Shadows, tone mapping, path tracing and the camera.",
                                         "What the model holds, and why it may look wrong.",
                                         "What feeds each input of your own shader program."};
    if (const auto chosen = segments(labels, static_cast<std::size_t>(tab_), helps)) tab_ = static_cast<Tab>(*chosen);
}

void SidePanel::showTab() {
    switch (tab_) {
    case Tab::Material: materialTab_.show(selection_.material); break;
    case Tab::Lights: showLightsTab(workspace_, panes_, selection_.light, lightTools_, requests_); break;
    case Tab::Objects: showObjectsTab(workspace_, panes_, selection_.object); break;
    case Tab::Render: showRenderTab(workspace_, panes_); break;
    case Tab::Model: modelTab_.show(selection_.object); break;
    case Tab::Inputs: inputsTab_.show(); break;
    }
}

void SidePanel::show(const Rect& area) {
    beginRegion("panel", area, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    showPaneControls(workspace_, panes_, requests_);
    ImGui::Dummy({0, em(0.3F)});
    ImGui::Separator();
    ImGui::Dummy({0, em(0.3F)});
    showTabBar();
    ImGui::Spacing();
    ImGui::PushID(static_cast<int>(tab_));
    if (ImGui::BeginChild("tab")) showTab();
    ImGui::EndChild();
    ImGui::PopID();
    ImGui::End();
}

} // namespace shadelab::viewer
