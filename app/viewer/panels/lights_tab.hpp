#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The list of lights with the actions on them, the editor of the selected light, the environment and the light model.
void showLightsTab(Workspace& workspace, PaneSet& panes, Selection& selection, LightTools& tools,
                   DialogRequests& requests);

} // namespace shadelab::viewer
