#pragma once

// What is drawn over a pane's picture. `picture` is where that lies in the window.

#include "viewer/lab.hpp"
#include "viewer/widgets/theme.hpp"

namespace shadelab::viewer {

/// `filter` is for a picture that is shown at under its own size.
void drawTexture(GLuint texture, const Rect& picture, GLint filter = GL_NEAREST);

bool showsLights(Lab& lab);
void drawLights(const Scene& scene, const Rect& picture, std::size_t selected);

/// The light whose handle is at a point of the window.
std::optional<std::size_t> lightAt(const Scene& scene, const Rect& picture, const glm::vec2& point);

/// N and V; L, R and H of one light; and the vertices or face that the colour came from.
void drawProbe(const Scene& scene, const Rect& picture, const render::Probe& probe, std::size_t light);

/// The scene's labels, and its vertices if they are to be marked.
void drawLabels(const Scene& scene, std::span<const Label> labels, int pane, const Rect& picture);
void drawVertices(const Scene& scene, const Rect& picture);

/// N, L, V, R and H at their true angles from the normal, in an inset whose lower right corner is given.
void drawAngleDiagram(const render::Probe& probe, std::size_t light, const glm::vec2& corner);

/// A ring at a share of the picture.
void drawProbeMarker(const Rect& picture, const glm::vec2& share);

/// How far down the picture the plotted line is: at the probed pixel, else halfway.
float scanlineFraction(const Lab& lab);
void drawScanline(const Rect& picture, float share);

} // namespace shadelab::viewer
