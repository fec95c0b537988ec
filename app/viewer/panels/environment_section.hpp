#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The part of the Lights tab for the environment map.
void showEnvironmentSection(Workspace& workspace, PaneSet& panes, DialogRequests& requests);

/// Lights the scene with a built-in sky, or starts to load one from a file.
void useSky(Workspace& workspace, const Path& map);

} // namespace shadelab::viewer
