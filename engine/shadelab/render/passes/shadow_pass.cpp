#include <shadelab/render/passes/shadow_pass.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

int shadowResolutionFor(const Frame& frame, std::size_t layers) {
    constexpr int fullResolution = 2048;
    constexpr std::size_t maxFullLayers = 8; // these take 128 MB, so any more get half the resolution
    constexpr int previewDivisor = 4;        // a preview is downscaled because it was too slow, so its maps are too
    const int resolution = layers <= maxFullLayers ? fullResolution : fullResolution / 2;
    return frame.isDownscaled() ? resolution / previewDivisor : resolution;
}

ShadowsBlock shadowsBlockOf(const Frame& frame, int resolution) {
    const glm::dmat4 worldFromEye = glm::inverse(frame.viewpoint.eyeFromWorld);
    ShadowsBlock block{.worldFromEye = worldFromEye, .texelSizeAndLayer = {}, .layerFromEye = {}};
    std::size_t layer = 0;
    for (std::size_t light = 0; light < frame.lights.size(); ++light) {
        const std::vector<ShadowView>& views = frame.shadowViews[light];
        if (views.empty()) continue;
        // Under a perspective projection, this is the width of a texel at a distance of 1.
        const glm::dmat4& projection = views[0].clipFromLight;
        const double texel = 2 / std::min(projection[0][0], projection[1][1]) / resolution;
        const bool orthographic = frame.lights[light].type == LightType::Directional;
        block.texelSizeAndLayer.at(light) = {orthographic ? texel : 0, orthographic ? 0 : texel, layer, 0};
        for (const ShadowView& view : views)
            block.layerFromEye.at(layer++) = view.clipFromLight * (view.lightFromWorld * worldFromEye);
    }
    return block;
}

} // namespace

std::vector<ShadowPass::Caster> ShadowPass::castersOf(const Frame& frame) {
    std::vector<Caster> casters;
    for (const Batch& batch : frame.batches) {
        if (!batch.castsShadow()) continue;
        casters.push_back({.geometry = batch.geometry,
                           .slot = batch.range.slot,
                           .maps = batch.material->maps,
                           .instances = batch.instances,
                           .vertexAlpha = frame.variantFor(batch, *batch.material).vertexAlpha});
    }
    return casters;
}

ShadowMaps ShadowPass::render(const Frame& frame, GpuResources& resources) {
    if (!frame.scene.render.shadows || frame.bounds.empty()) {
        maps_.reset();
        views_.clear();
        casters_.clear();
        return {};
    }
    std::vector<ShadowView> views;
    for (const std::vector<ShadowView>& own : frame.shadowViews) views.insert(views.end(), own.begin(), own.end());
    if (views.empty()) return {};

    std::vector<Caster> casters = castersOf(frame);
    const int resolution = shadowResolutionFor(frame, views.size());
    // Transparent casters are sorted by distance, so moving the camera may change their order and nothing else.
    if (!upToDate_ || resolution_ < resolution || views != views_ || !std::ranges::is_permutation(casters, casters_)) {
        if (resolution != resolution_ || views.size() != views_.size()) allocate(resolution, views.size());
        views_ = std::move(views);
        casters_ = std::move(casters);
        upToDate_ = false; // in case drawing throws
        redraw(frame, resources);
        upToDate_ = true;
    }
    return {.texture = maps_.value().name(), .block = shadowsBlockOf(frame, resolution_)};
}

void ShadowPass::allocate(int resolution, std::size_t layers) {
    constexpr GLenum array = GL_TEXTURE_2D_ARRAY;
    constexpr std::array<float, 4> unshadowed{1, 1, 1, 1};
    resolution_ = resolution;
    gl::bindTexture(gl::scratchUnit, array, maps_.emplace().name());
    glTexImage3D(array, 0, GL_DEPTH_COMPONENT32F, resolution, resolution, static_cast<GLsizei>(layers), 0,
                 GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
    glTexParameteri(array, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(array, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(array, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    glTexParameteri(array, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER);
    glTexParameterfv(array, GL_TEXTURE_BORDER_COLOR, unshadowed.data());
}

void ShadowPass::redraw(const Frame& frame, GpuResources& resources) {
    ++redraws_;
    DrawContext context{resources, frame};
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glViewport(0, 0, resolution_, resolution_);
    // The filter reads up to two texels away, so the slope-scaled bias must exceed that to prevent shadow acne.
    constexpr gl::DrawState biased{.depth = gl::Depth::TestAndWrite, .slopeBias = 3, .constantBias = 4};
    for (std::size_t layer = 0; layer < views_.size(); ++layer) {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps_.value().name(), 0,
                                  static_cast<GLint>(layer));
        gl::clearDepthAndStencil();
        context.setView(views_[layer].lightFromWorld, views_[layer].clipFromLight);
        for (const Batch& batch : frame.batches) {
            if (!batch.castsShadow()) continue;
            DrawCall call = depthCallOf(frame, batch, Faces::Both);
            // A depth map cannot blend, so any varying opacity is alpha tested.
            call.variant.cutout |= call.variant.coverage != CoverageSource::None || call.variant.vertexAlpha;
            context.draw(call, biased);
        }
    }
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, 0, 0, 0);
}

} // namespace shadelab::render
