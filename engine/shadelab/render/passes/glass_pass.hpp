#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/render/draw_context.hpp>

#include <optional>

namespace shadelab::render {

/// Screen-space refraction of one glass batch. shaders/scene/refraction.glsl describes the method.
class GlassPass {
public:
    /// Draws over what `target` holds so far. Only the frame's first glass batch copies the depth buffer, so that rays
    /// are marched against opaque surfaces alone and can pass behind other glass.
    void draw(DrawContext& context, DrawCall call, const gl::Target& target, bool isFirst);

private:
    std::optional<gl::Target> scene_;
    std::optional<gl::Target> frontFaces_;
    std::optional<gl::Target> backFaces_;
};

} // namespace shadelab::render
