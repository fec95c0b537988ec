#include <shadelab/gl/target.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/render/environment/ground_occlusion.hpp>
#include <shadelab/render/passes/shadow_catcher_pass.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/shadow_catcher.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::render {

void ShadowCatcherPass::draw(DrawContext& context, SkyboxPass& skybox) {
    const Frame& frame = context.frame();
    skies_.dropExpired();
    if (!frame.catchesShadows) {
        cached_.reset(); // it would keep the meshes alive
        return;
    }
    const gl::Program& program = prepare(context, {0, 0});
    if (frame.environment.visible != 0) skybox.bindMap(frame, program);
    gl::drawFullscreenTriangle();
}

glm::dvec4 ShadowCatcherPass::shadowAt(DrawContext& context, const glm::ivec2& pixel) {
    const Frame& frame = context.frame();
    context.setView(frame.viewpoint.eyeFromWorld, frame.block.clipFromEye);
    const gl::Target target{{.size = {1, 1}, .colors = {GL_RGBA32F}}};
    target.bind();
    gl::clear({1, 1, 1, 0});
    prepare(context, {pixel.x, frame.size.y - 1 - pixel.y}).set("probing", 1);
    gl::drawFullscreenTriangle();
    return target.readFloats()[0];
}

const gl::Program& ShadowCatcherPass::prepare(DrawContext& context, const glm::ivec2& firstPixel) {
    const Frame& frame = context.frame();
    const bool srgb = needsSrgbDecoding(*frame.sky, frame.scene.render);
    const auto& sky =
        skies_.get(frame.sky, srgb, [&] { return std::make_shared<const trace::OverheadSky>(*frame.sky, srgb); });
    updateOcclusion(frame, sky);

    Variant variant = outputVariant(frame.variant, PassKind::ShadowCatcher);
    variant.lights = frame.variant.lights;
    variant.smoothRanges = frame.variant.smoothRanges;
    variant.shadows = frame.variant.shadows;
    const gl::Program& program = context.use(variant, Material{});
    const glm::dmat4 groundFromEye = glm::inverse(frame.viewpoint.eyeFromWorld * worldFromGround(frame.bounds));
    program.bindTexture("groundOcclusion", occlusion_.value().name());
    program.set("groundFromEyeRows", glm::mat3x4{glm::transpose(groundFromEye)});
    program.set("groundNormal", glm::vec3{frame.viewpoint.eyeFromWorld[1]});
    program.set("fade", glm::vec2{CatcherDisc::fadeStart, CatcherDisc::fadeEnd});
    program.set("skyIrradiance", glm::vec3{frame.scene.environment.intensity * sky->irradiance()});
    program.set("occludesAmbient", frame.scene.render.occlusion ? 1 : 0);
    program.set("probing", 0);
    program.set("firstPixel", glm::vec2{firstPixel});
    program.set("pictureSize", glm::vec2{frame.size});
    return program;
}

void ShadowCatcherPass::updateOcclusion(const Frame& frame, const std::shared_ptr<const trace::OverheadSky>& sky) {
    constexpr int fullRays = 128;   // for each channel; the edge of one ray's shadow is then below a level of 255
    constexpr int previewRays = 24; // a preview is downscaled because it was too slow
    const int rays = frame.isDownscaled() ? previewRays : fullRays;
    CacheKey key{.casters = ShadowPass::castersOf(frame),
                 .worldFromGround = worldFromGround(frame.bounds),
                 .sky = sky,
                 .rotate = frame.scene.environment.rotate};
    if (cached_ == key && cachedRays_ >= rays) return;

    VoxelGrid voxels{CatcherDisc{frame.bounds}};
    for (const Batch& batch : frame.batches) {
        if (batch.castsShadow()) voxels.add(batch);
    }
    const FloatImage map = groundOcclusion(voxels, *sky, glm::transpose(skyFromWorld(frame.scene.environment)), rays);
    occlusion_ = gl::makeFloatTexture(GL_TEXTURE_2D, GL_RGBA32F, {map.size, 1}, map.pixels.data(), false);
    cached_ = std::move(key);
    cachedRays_ = rays;
}

std::vector<std::string> shadowCatcherWarnings(const Frame& frame) {
    // Past this ratio of the scene's radius to the view's height, fewer than ten voxels span the picture.
    constexpr double maxWidthRatio = 8;
    if (!groundIsShadowCatcher(frame.scene) || frame.bounds.empty() || isRayTraced(frame.scene.render)) return {};
    if (!frame.catchesShadows)
        return {"the ground is unseen: over a visible environment it shows only shadows, and unlit shading has none"};
    if (std::ranges::none_of(frame.batches, &Batch::castsShadow)) {
        return {"the ground is unseen: over a visible environment it shows only shadows, and glass, mostly transparent "
                "surfaces, points and lines cast none; the shading 'traced' has those of surfaces"};
    }
    if (frame.bounds.radius() > maxWidthRatio * frame.viewpoint.height) {
        return {
            "the scene is far wider than the view, so the environment's shadow on the ground is coarse; the shading "
            "'traced' has an exact one"};
    }
    return {};
}

} // namespace shadelab::render
