#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The list of objects with the actions on them, and the editor of the selected one.
void showObjectsTab(Workspace& workspace, PaneSet& panes, Selection& selection, DialogRequests& requests);

} // namespace shadelab::viewer
