#pragma once

#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/environment/radiance_texture.hpp>

#include <optional>

namespace shadelab::render {

/// Draws the environment map in place of the background colour, if the scene makes it visible.
class SkyboxPass {
public:
    void draw(DrawContext& context);

    /// The radiance that `draw` shows at a pixel, counted from the top left, or nothing if the map is not visible.
    std::optional<glm::dvec3> radianceAt(const Frame& frame, GpuResources& resources, const glm::ivec2& pixel);

    /// Gives the map to a program in use that includes shaders/passes/skybox.glsl. The frame must have one.
    void bindMap(const Frame& frame, const gl::Program& program);

private:
    void drawFrom(DrawContext& context, const Variant& variant, const glm::ivec2& firstPixel);

    ResourceCache<Sky, bool, RadianceTexture> maps_; ///< the format says whether the map is decoded from sRGB
};

} // namespace shadelab::render
