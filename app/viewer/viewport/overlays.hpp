#pragma once

// What is drawn over and under a pane's picture. `picture` is that picture's rectangle in the window.

#include "viewer/viewport/pane_view.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/scene.hpp>

#include <span>
#include <string>

namespace shadelab::viewer {

/// Draws the labels that belong to this pane or to all panes, within the picture and clear of each other.
void drawLabels(const PaneView& view, std::span<const Label> labels, int pane, const Rect& picture);

/// Marks the vertices that face the camera.
void drawVertices(const PaneView& view, const Rect& picture);

/// Draws the line whose brightness is plotted, at a fraction of the picture's height.
void drawScanline(const Rect& picture, float fraction);

/// The backdrop of a transparent picture.
void drawCheckerboard(const Rect& picture);

void drawWarning(const Rect& place, const std::string& warning);
void drawWipeHandle(const Rect& area, float wipe);

} // namespace shadelab::viewer
