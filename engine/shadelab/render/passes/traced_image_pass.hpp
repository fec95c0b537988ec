#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// Whether the frame has meshes of points or lines, which rays cannot hit.
bool hasPointsOrLines(const Frame& frame);

/// Copies a ray-traced image into `target`, and rasterises the frame's points and lines over it. If there are any, or
/// any overlays, it also fills the depth buffer with the opaque surfaces that can hide them.
void drawTracedImage(DrawContext& context, const FloatImage& image, const gl::Target& target);

} // namespace shadelab::render
