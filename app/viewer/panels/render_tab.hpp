#pragma once

#include "viewer/viewport/pane_set.hpp"

namespace shadelab::viewer {

/// The settings of the whole picture: shadows, tone mapping, anti-aliasing, path tracing and the camera.
void showRenderTab(Scene& scene, PaneSet& panes);

} // namespace shadelab::viewer
