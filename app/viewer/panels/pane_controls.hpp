#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The top of the side panel: the layout, each pane's mode, and the settings that those modes have.
void showPaneControls(Workspace& workspace, PaneSet& panes, DialogRequests& requests);

} // namespace shadelab::viewer
