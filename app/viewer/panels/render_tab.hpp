#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The settings of the whole picture: shadows, tone mapping, anti-aliasing, path tracing and the camera.
void showRenderTab(Workspace& workspace, PaneSet& panes);

} // namespace shadelab::viewer
