#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

namespace shadelab::render {

/// Draws a glass object over the picture so far; shaders/scene/refraction.glsl has the method.
class GlassPass {
public:
    /// The frame's first keeps the depth of what is solid, so that later rays can pass behind other glass.
    void run(const Frame& frame, const Batch& batch, DrawContext& context, const gl::Target& picture, bool first);

private:
    std::optional<gl::Target> behind_;
    std::optional<gl::Target> frontLayer_;
    std::optional<gl::Target> backLayer_;
};

} // namespace shadelab::render
