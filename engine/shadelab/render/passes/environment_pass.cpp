#include <shadelab/gl/texture.hpp>
#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/render/passes/environment_pass.hpp>
#include <shadelab/scene/environment/sky.hpp>

namespace shadelab::render {

// The images are a volume's layers, or a picture's mipmaps.
EnvironmentPass::Map EnvironmentPass::mapOf(std::vector<FloatImage> images, int unit, GLenum target) {
    constexpr float largestShared = 65000; // of a colour whose channels share an exponent
    float brightest = 1e-20F;
    for (const glm::vec4& texel : (target == GL_TEXTURE_3D ? images.back() : images.front()).pixels)
        brightest = std::max({brightest, texel.r, texel.g, texel.b});
    const float scale = std::exp2(std::ceil(std::log2(brightest / largestShared)));
    Map map{gl::makeFloatTexture(unit, target, GL_RGB9_E5, {images[0].size, images.size()}, nullptr, true), scale};
    for (GLint i = 0; FloatImage & image : images) {
        for (glm::vec4& texel : image.pixels) texel *= 1 / scale;
        const auto [width, height] = std::pair{image.size.x, image.size.y};
        target == GL_TEXTURE_3D
            ? glTexSubImage3D(target, 0, 0, 0, i, width, height, 1, GL_RGBA, GL_FLOAT, image.pixels.data())
            : glTexImage2D(target, i, GL_RGB9_E5, width, height, 0, GL_RGBA, GL_FLOAT, image.pixels.data());
        ++i;
    }
    if (target == GL_TEXTURE_2D) glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return map;
}

void EnvironmentPass::prepare(Frame& frame, DrawContext& context) {
    blurred_.dropUnused();
    whole_.dropUnused();
    if (!frame.sky) return;
    const FloatImage& image = frame.sky->image;
    const bool decodes = isDecoded(*frame.sky, frame.scene.render);
    const Map& map = blurred_.get(frame.sky, decodes, [&] {
        return mapOf(decodes ? prefilteredEnvironment(decoded(image)) : prefilteredEnvironment(image), SkyUnit,
                     GL_TEXTURE_3D);
    });
    gl::bindTexture(SkyUnit, GL_TEXTURE_3D, map.texture.name());
    frame.surroundings.intensity *= map.scale;
    context.setSurroundings(frame.surroundings);
    lobes_.prepare(frame, context);
}

void EnvironmentPass::drawBehind(const Frame& frame, DrawContext& context) {
    if (frame.surroundings.visible != 0) draw(frame, context, outputVariant(frame.variant, PassKind::Skybox), {0, 0});
}

std::optional<glm::dvec3> EnvironmentPass::radianceAt(const Frame& frame, DrawContext& context,
                                                      const glm::ivec2& pixel) {
    if (frame.surroundings.visible == 0) return std::nullopt;
    const gl::Target target{{.size = {1, 1}, .colors = {GL_RGBA32F}}};
    target.bind();
    FrameBlock unclamped = frame.block;
    unclamped.maxRadiance = std::numeric_limits<float>::max();
    context.setFrameBlock(unclamped);
    draw(frame, context, {.pass = PassKind::Skybox, .hdr = true}, {pixel.x, frame.size.y - 1 - pixel.y});
    context.setFrameBlock(frame.block);
    return target.readFloats()[0];
}

void EnvironmentPass::draw(const Frame& frame, DrawContext& context, const Variant& variant,
                           const glm::ivec2& firstPixel) {
    const bool decodes = isDecoded(*frame.sky, frame.scene.render);
    const Map& map = whole_.get(frame.sky, decodes, [&] {
        std::vector levels{decodes ? decoded(frame.sky->image) : frame.sky->image};
        while (levels.back().size != glm::ivec2{1})
            levels.push_back(resampledSky(levels.back(), glm::max(levels.back().size / 2, 1)));
        return mapOf(std::move(levels), FirstPassUnit, GL_TEXTURE_2D);
    });
    gl::bindTexture(FirstPassUnit, GL_TEXTURE_2D, map.texture.name());
    const gl::Program& program = context.programs.use(variant);
    program.set("firstPixel", glm::vec2{firstPixel});
    program.set("environmentMap", int{FirstPassUnit});
    program.set("strength", map.scale * glm::vec3{frame.scene.environment.intensity});
    program.set("pictureSize", glm::vec2{frame.size});
    gl::drawFullscreenTriangle();
}

} // namespace shadelab::render
