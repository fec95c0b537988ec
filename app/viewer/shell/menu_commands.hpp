#pragma once

#include "viewer/shell/dialogs.hpp"

namespace shadelab::viewer {

/// One thing that the user can ask for, by menu or by key. One with no label is a line in the menu.
struct Command {
    std::string label;
    std::string help;
    std::function<void()> run;
    const char* shortcut = "";
    std::vector<KeyPress> keys;
    bool checked = false;
    bool enabled = true;
    std::vector<Command> submenu{};
};

using Commands = std::vector<Command>;

/// Each menu's title and commands, as they stand now.
std::vector<std::pair<const char*, Commands>> menusOf(Lab& lab, Dialogs& dialogs);

} // namespace shadelab::viewer
