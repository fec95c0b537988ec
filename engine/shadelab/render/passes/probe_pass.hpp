#pragma once

#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/probe.hpp>

#include <optional>

namespace shadelab::render {

/// The barycentric coordinates that the rasteriser gives the pixel in a triangle whose corners are in eye space.
glm::dvec3 barycentricsOf(const Frame& frame, const glm::ivec2& pixel, const std::vector<ShadingPoint>& corners);

/// Explains a pixel, counted from the top left. The shaders that draw the picture find its surface and evaluate the
/// lighting terms. Interpolating them, applying the maps, summing and tone mapping are repeated here in C++.
/// `skyRadiance` is what lies behind the pixel, if the environment is visible. It changes the context's view.
Probe probePixel(DrawContext& context, const glm::ivec2& pixel, const std::optional<glm::dvec3>& skyRadiance);

} // namespace shadelab::render
