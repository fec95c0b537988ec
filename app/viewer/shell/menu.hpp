#pragma once

#include "viewer/shell/menu_commands.hpp"
#include "viewer/shell/window.hpp"

#include <span>

namespace shadelab::viewer {

/// Runs the commands that have these keys as their shortcuts.
void runShortcuts(const CommandTargets& targets, std::span<const KeyPress> keys);

/// Shows these menus in the menu bar that has been begun, and runs the command that the user chooses.
void showMenus(std::span<const Menu> menus);

/// Shows the menu bar, and runs the command that the user chooses. Returns the bar's height.
float showMenuBar(const CommandTargets& targets);

/// Whether the key is one of the File menu's shortcuts with Ctrl, none of which means anything to a text field.
bool isFileShortcut(const CommandTargets& targets, const KeyPress& key);

} // namespace shadelab::viewer
