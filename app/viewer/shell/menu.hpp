#pragma once

#include "viewer/shell/dialogs.hpp"

namespace shadelab::viewer {

/// Shows the menu bar, and runs the commands that its items or these keys choose. Returns its height.
float showMenu(Lab& lab, Dialogs& dialogs, std::span<const KeyPress> keys);

} // namespace shadelab::viewer
