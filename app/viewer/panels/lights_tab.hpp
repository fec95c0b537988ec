#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The environment, the list of lights, the editor of the selected light, and the light model.
void showLightsTab(Workspace& workspace, PaneSet& panes, std::size_t& selected, LightTools& tools,
                   DialogRequests& requests);

} // namespace shadelab::viewer
