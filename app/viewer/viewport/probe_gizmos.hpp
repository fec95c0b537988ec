#pragma once

#include "viewer/viewport/pane_view.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/render/probe.hpp>

namespace shadelab::viewer {

/// Draws N and V, one light's L, R and H, and the vertices or the face that the colour came from.
void drawProbe(const PaneView& view, const Rect& picture, const render::Probe& probe, std::size_t light);

/// Draws N, L, V, R and H at their true angles from the normal, and lists the angles that the equation uses.
void drawAngleDiagram(const render::Probe& probe, std::size_t light, const Rect& box);

/// Draws a ring at a fraction of the picture's width and height.
void drawProbeMarker(const Rect& picture, const glm::vec2& fraction);

} // namespace shadelab::viewer
