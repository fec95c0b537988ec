#include "viewer/shell/menu.hpp"

#include "viewer/panels/pane_header.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// Whether the mouse button that was down when the current menu appeared is still down, or is just being released.
/// Dear ImGui would run the item under that release, and a menu can appear under the pointer.
bool isPressThatOpenedMenu() {
    const bool pressed = ImGui::IsMouseDown(ImGuiMouseButton_Left) || ImGui::IsMouseReleased(ImGuiMouseButton_Left);
    bool& opening = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("opening"));
    opening = pressed && (ImGui::IsWindowAppearing() || (opening && !ImGui::IsMouseClicked(ImGuiMouseButton_Left)));
    return opening;
}

/// A user's long title is cut short, so that a submenu has room beside its menu.
std::string shownMenuLabel(const std::string& label) {
    return fitText(label, std::max(0.35F * ImGui::GetIO().DisplaySize.x, em(15)));
}

void showMenuItem(const Command& command, bool inert) {
    // An inert item looks as usual, but takes no input.
    ImGui::PushStyleVar(ImGuiStyleVar_DisabledAlpha, command.enabled ? 1 : ImGui::GetStyle().DisabledAlpha);
    ImGui::BeginDisabled(inert);
    const std::string label = shownMenuLabel(command.label);
    const bool clicked =
        ImGui::MenuItem(escapeLabel(label).c_str(), command.shortcut, command.checked, command.enabled);
    nameControl(command.label);
    ImGui::EndDisabled();
    ImGui::PopStyleVar();
    tooltip(command.help.empty() && label != command.label ? command.label : command.help);
    if (clicked) command.run();
}

void showCommandMenu(const std::string& label, bool enabled, const std::function<Commands()>& listCommands,
                     float maxHeight) {
    ImGui::SetNextWindowSizeConstraints({0, 0}, {FLT_MAX, maxHeight});
    if (!ImGui::BeginMenu(escapeLabel(shownMenuLabel(label)).c_str(), enabled)) return nameControl(label);
    const bool inert = isPressThatOpenedMenu();
    const Commands commands = listCommands();
    for (const Command& command : commands) {
        ImGui::PushID(static_cast<int>(&command - commands.data()));
        if (command.label.empty()) {
            ImGui::Separator();
        } else if (command.run) {
            showMenuItem(command, inert);
        } else {
            showCommandMenu(command.label, command.enabled, [&] { return command.submenu; }, maxHeight);
        }
        ImGui::PopID();
    }
    ImGui::EndMenu();
}

bool hasShortcut(const Command& command, const KeyPress& key) {
    return std::ranges::any_of(command.keys, [&](const KeyPress& wanted) {
        return key.key == wanted.key && key.control == wanted.control && (key.shift == wanted.shift || !key.control);
    });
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
        // People type a letter at an open list to find a row, and Enter to choose it.
        if (!key.control && ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) continue;
        for (const Menu& menu : menuBar(targets)) {
            for (const Command& command : menu.commands()) {
                if (hasShortcut(command, key)) command.run();
            }
        }
    }
}

bool isFileShortcut(const CommandTargets& targets, const KeyPress& key) {
    return key.control && std::ranges::any_of(menuBar(targets).front().commands(),
                                              [&](const Command& command) { return hasShortcut(command, key); });
}

void showMenus(std::span<const Menu> menus) {
    // A menu that is taller than the room under the bar scrolls. Otherwise it would be moved up over the bar.
    const float barBottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
    const float room = ImGui::GetIO().DisplaySize.y - barBottom - ImGui::GetStyle().DisplaySafeAreaPadding.y - 1;
    for (const Menu& menu : menus) showCommandMenu(menu.label, true, menu.commands, std::floor(std::max(room, em(2))));
}

float showMenuBar(const CommandTargets& targets) {
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.5F), em(0.35F)});
    const float height = ImGui::GetFrameHeight();
    const bool visible = ImGui::BeginMainMenuBar();
    ImGui::PopStyleVar();
    if (!visible) return height;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2{em(0.7F), em(0.45F)});
    showMenus(menuBar(targets));
    ImGui::PopStyleVar();
    showLayoutSwitchOverPanel(targets.workspace.scene.view, height);
    ImGui::EndMainMenuBar();
    return height;
}

} // namespace shadelab::viewer
