#pragma once

#include "viewer/shell/menu_commands.hpp"

namespace shadelab::viewer {

/// The Lessons menu. It has a submenu for each chapter, or lists the lessons themselves if there is only one chapter.
Commands lessonCommands(const Workspace& workspace, Dialogs& dialogs);

} // namespace shadelab::viewer
