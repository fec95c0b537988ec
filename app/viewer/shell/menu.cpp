#include "viewer/shell/menu.hpp"

#include "viewer/panels/pane_header.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/widgets/widgets.hpp"

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

void showCommandMenu(const std::string& title, const Commands& commands, bool enabled = true) {
    const bool open = ImGui::BeginMenu(title.c_str(), enabled);
    if (!open) return nameControl(title);
    for (const Command& command : commands) {
        ImGui::PushID(static_cast<int>(&command - commands.data()));
        if (command.label.empty()) {
            ImGui::Separator();
        } else if (!command.run) {
            showCommandMenu(command.label, command.submenu, command.enabled);
        } else {
            const bool clicked =
                ImGui::MenuItem(escapeLabel(command.label).c_str(), command.shortcut, command.checked, command.enabled);
            nameControl(command.label);
            tooltip(command.help);
            if (clicked) command.run();
        }
        ImGui::PopID();
    }
    ImGui::EndMenu();
}

void runShortcut(const Commands& commands, const KeyPress& key) {
    const auto matches = [&](const KeyPress& wanted) {
        return key.key == wanted.key && key.control == wanted.control && (key.shift == wanted.shift || !key.control);
    };
    for (const Command& command : commands) {
        if (std::ranges::any_of(command.keys, matches)) command.run();
    }
}

// In a window that is too narrow for it, the Window menu still has the layouts.
void showLayoutSwitchOverPanel(View& view, float barHeight) {
    const float margin = ImGui::GetStyle().WindowPadding.x;
    const float left = std::max(ImGui::GetWindowWidth() - em(sidePanelEms) + margin, ImGui::GetCursorPosX());
    const float width = ImGui::GetWindowWidth() - margin - left;
    if (width < em(14)) return;
    ImGui::SetCursorPos({left, std::round((barHeight - ImGui::GetFrameHeight()) / 2)});
    if (ImGui::BeginChild("layout", {width, ImGui::GetFrameHeight()})) showLayoutSwitch(view);
    ImGui::EndChild();
}

} // namespace

void runShortcuts(const CommandTargets& targets, std::span<const KeyPress> keys) {
    for (const KeyPress& key : keys) {
        for (const Command& menu : menuBar(targets)) runShortcut(menu.submenu, key);
    }
}

float showMenuBar(const CommandTargets& targets) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.5F), em(0.35F)});
    const float height = ImGui::GetFrameHeight();
    const bool visible = ImGui::BeginMainMenuBar();
    ImGui::PopStyleVar();
    if (!visible) return height;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2{em(0.7F), em(0.45F)});
    for (const Command& menu : menuBar(targets)) showCommandMenu(menu.label, menu.submenu);
    ImGui::PopStyleVar();
    showLayoutSwitchOverPanel(targets.workspace.scene.view, height);
    ImGui::EndMainMenuBar();
    return height;
}

} // namespace shadelab::viewer
