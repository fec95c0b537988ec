#pragma once

// The menu commands that build a scene.

#include "viewer/shell/menu_commands.hpp"

namespace shadelab::viewer {

/// The Add menu: a model, a shape, a light or a light rig.
Commands addCommands(const CommandTargets& targets);

/// Appends the Edit menu's commands for the selected object or light.
Commands withSelectionCommands(Commands commands, const CommandTargets& targets);

} // namespace shadelab::viewer
