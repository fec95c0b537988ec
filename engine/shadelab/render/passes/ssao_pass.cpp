#include <shadelab/render/passes/ssao_pass.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::render {
namespace {

/// The prepass sees this much more than the camera, so that an occluder still counts just after it has left the view.
constexpr double guardBand = 1.2;

/// Occlusion varies slowly, so a picture with more pixels than this gets it at half resolution.
constexpr int maxFullResolutionPixels = 400'000;

/// The outputs of shaders/passes/ssao_prepass.frag.
constexpr std::size_t faceNormalAndDepthAttachment = 0;
constexpr std::size_t shadingNormalAttachment = 1;

/// The stencil buffer marks the pixels that have a surface, and the later steps skip the others.
constexpr gl::DrawState markSurfaces{.depth = gl::Depth::TestAndWrite, .stencil = gl::Stencil::Replace, .reference = 1};
constexpr gl::DrawState onlySurfaces{.stencil = gl::Stencil::Equal, .reference = 1};

void drawPrepass(DrawContext& context, Faces faces, const gl::Target& target) {
    target.bind();
    gl::clear(glm::vec4{0});
    for (const Batch& batch : context.frame().batches) {
        if (batch.isTransparent() || !batch.hasPolygons()) continue;
        if (batch.queue == RenderQueue::Ground && faces == Faces::Back) continue;
        const bool frontOnly = faces == Faces::Both && !batch.drawsBackFaces();
        DrawCall call = depthCallOf(context.frame(), batch, frontOnly ? Faces::Front : faces);
        call.variant.pass = PassKind::SsaoPrepass;
        context.draw(call, markSurfaces);
    }
}

/// Binds a target for occlusion and depth, cleared to no occlusion and no surface, with the prepass's stencil.
const gl::Target& beginOcclusionTarget(std::optional<gl::Target>& kept, const gl::Target& prepass) {
    constexpr float noSurface = 1e30F; // as in ssao_blur.frag
    const gl::Target& target = gl::ensure(kept, {.size = prepass.format().size, .colors = {GL_RG32F}, .depth = true});
    target.bind();
    gl::clear({1, noSurface, 0, 0});
    prepass.copyTo(target, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    target.bind();
    return target;
}

} // namespace

SsaoPass::CacheKey SsaoPass::cacheKeyOf(const Frame& frame, const glm::ivec2& size, float radius) {
    CacheKey key{.size = size,
                 .eyeFromWorld = frame.viewpoint.eyeFromWorld,
                 .clipFromEye = frame.viewpoint.clipFromEye,
                 .normalMatrix = frame.scene.render.normalMatrix,
                 .radius = radius};
    for (const Batch& batch : frame.batches) {
        if (batch.isTransparent()) continue;
        key.occluders.push_back({.mesh = batch.triangles,
                                 .first = batch.range.first,
                                 .instances = batch.instances,
                                 .maps = batch.material->maps,
                                 .drawsBackFaces = batch.drawsBackFaces(),
                                 .vertexAlpha = frame.variantFor(batch, *batch.material).vertexAlpha});
    }
    return key;
}

AmbientOcclusion SsaoPass::render(const Frame& frame, GpuResources& resources) {
    if (!frame.variant.ssao) return {};
    const double scale = frame.size.x * frame.size.y > maxFullResolutionPixels ? 0.5 : 1;
    const glm::ivec2 size = glm::ceil(glm::dvec2{frame.size} * scale * guardBand);
    const SsaoBlock block{.clipFromEye = glm::scale(glm::dmat4{1}, {1 / guardBand, 1 / guardBand, 1}) *
                                         frame.viewpoint.clipFromEye,
                          .radius = static_cast<float>(occlusionRadiusOf(frame.scene.render, frame.bounds))};

    CacheKey key = cacheKeyOf(frame, size, block.radius);
    if (cached_ != key) {
        cached_.reset(); // in case drawing throws
        DrawContext context{resources, frame, {.ssao = {.block = block}}};
        context.setView(frame.viewpoint.eyeFromWorld, block.clipFromEye);
        compute(context, size);
        cached_ = std::move(key);
    }
    return {.texture = blurred_.value().color(), .block = block};
}

void SsaoPass::compute(DrawContext& context, const glm::ivec2& size) {
    const gl::Target& prepass = gl::ensure(prepass_, {.size = size, .colors = {GL_RGBA32F, GL_RGBA32F}, .depth = true});
    const gl::Target& backFaces = gl::ensure(backFaces_, {.size = size, .colors = {GL_RGBA32F}, .depth = true});
    drawPrepass(context, Faces::Both, prepass);
    drawPrepass(context, Faces::Back, backFaces);

    const gl::Target& noisy = beginOcclusionTarget(noisy_, prepass);
    const gl::Program& search = context.use({.pass = PassKind::Ssao});
    search.bindTexture("faceNormalsAndDepth", prepass.color(faceNormalAndDepthAttachment));
    search.bindTexture("shadingNormals", prepass.color(shadingNormalAttachment));
    search.bindTexture("backFaceDepth", backFaces.color(faceNormalAndDepthAttachment));
    gl::drawFullscreenTriangle(onlySurfaces);

    beginOcclusionTarget(blurred_, prepass);
    const gl::Program& blur = context.use({.pass = PassKind::SsaoBlur});
    blur.bindTexture("faceNormalsAndDepth", prepass.color(faceNormalAndDepthAttachment));
    blur.bindTexture("noisyOcclusion", noisy.color());
    gl::drawFullscreenTriangle(onlySurfaces);
}

} // namespace shadelab::render
