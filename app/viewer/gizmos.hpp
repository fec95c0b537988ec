#pragma once

// What is drawn over a pane's picture. `picture` is where that lies in the window.

#include "viewer/lab.hpp"
#include "viewer/theme.hpp"

namespace shadelab::viewer {

/// `smooth` is for a picture that is shown at other than its own size.
void drawTexture(GLuint texture, const Rect& picture, bool smooth);

bool showsLights(Lab& lab);
void drawLights(const Scene& scene, const Rect& picture, std::size_t selected);

/// The light whose handle is at a point of the window.
std::optional<std::size_t> lightAt(const Scene& scene, const Rect& picture, const glm::vec2& point);

/// N and V; L, R and H of one light; and the vertices or face that the colour came from.
void drawProbe(const Scene& scene, const Rect& picture, const render::Probe& probe, std::size_t light);

/// How far down the picture the plotted line is: at the probed pixel, else halfway.
float scanlineShare(const Lab& lab);
void drawScanline(const Rect& picture, float share);

ImU32 toColor(const glm::dvec3& color);

} // namespace shadelab::viewer
