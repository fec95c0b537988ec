#pragma once

#include "viewer/viewport/pane_set.hpp"

#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// The top of the side panel: the layout, each pane's mode, and the settings that those modes have.
void showPaneControls(Scene& scene, PaneSet& panes);

} // namespace shadelab::viewer
