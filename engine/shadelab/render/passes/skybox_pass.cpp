#include <shadelab/gl/target.hpp>
#include <shadelab/render/passes/skybox_pass.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <limits>

namespace shadelab::render {

void SkyboxPass::draw(DrawContext& context) {
    maps_.dropExpired();
    const Frame& frame = context.frame();
    if (frame.environment.visible != 0) drawFrom(context, outputVariant(frame.variant, PassKind::Skybox), {0, 0});
}

std::optional<glm::dvec3> SkyboxPass::radianceAt(const Frame& frame, GpuResources& resources, const glm::ivec2& pixel) {
    maps_.dropExpired();
    if (frame.environment.visible == 0) return std::nullopt;
    DrawContext context{resources, frame};
    FrameBlock unclamped = frame.block;
    unclamped.maxRadiance = std::numeric_limits<float>::max();
    context.setFrameBlock(unclamped);
    const gl::Target target{{.size = {1, 1}, .colors = {GL_RGBA32F}}};
    target.bind();
    drawFrom(context, {.pass = PassKind::Skybox, .hdr = true}, {pixel.x, frame.size.y - 1 - pixel.y});
    return target.readFloats()[0];
}

void SkyboxPass::bindMap(const Frame& frame, const gl::Program& program) {
    const bool srgb = needsSrgbDecoding(*frame.sky, frame.scene.render);
    const RadianceTexture& map = maps_.get(frame.sky, srgb, [&] {
        std::vector levels{srgb ? decoded(frame.sky->image) : frame.sky->image};
        while (levels.back().size != glm::ivec2{1})
            levels.push_back(resampledSky(levels.back(), glm::max(levels.back().size / 2, 1)));
        return mipmappedRadianceTexture(std::move(levels));
    });
    program.bindTexture("environmentMap", map.texture.name());
    program.set("strength", map.scale * glm::vec3{frame.scene.environment.intensity});
}

void SkyboxPass::drawFrom(DrawContext& context, const Variant& variant, const glm::ivec2& firstPixel) {
    const Frame& frame = context.frame();
    const gl::Program& program = context.use(variant);
    bindMap(frame, program);
    program.set("firstPixel", glm::vec2{firstPixel});
    program.set("pictureSize", glm::vec2{frame.size});
    gl::drawFullscreenTriangle();
}

} // namespace shadelab::render
