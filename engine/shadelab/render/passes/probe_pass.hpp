#pragma once

#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/probe.hpp>

namespace shadelab::render {

/// Finds the nearest surface at a pixel with the renderer's own rasteriser, and lights it with its own GLSL.
/// `sky` is the radiance behind the pixel, if the sky is visible.
Probe probePixel(const Frame& frame, DrawContext& context, const glm::ivec2& pixel,
                 const std::optional<glm::dvec3>& sky);

} // namespace shadelab::render
