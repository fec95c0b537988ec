#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The list of objects, the editor of the selected object, the camera and the render settings.
void showSceneTab(Workspace& workspace, PaneSet& panes, std::size_t& selected);

} // namespace shadelab::viewer
