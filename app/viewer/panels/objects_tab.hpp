#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The list of objects, and the editor of the selected one.
void showObjectsTab(Workspace& workspace, PaneSet& panes, std::size_t& selected);

} // namespace shadelab::viewer
