#include <shadelab/render/passes/deferred_pass.hpp>
#include <shadelab/render/passes/gbuffer.hpp>

#include <algorithm>
#include <iterator>

namespace shadelab::render {
namespace {

/// Each draw call takes a lighting pass over the whole picture, so a scene with many of them is never deferred.
constexpr std::size_t maxDeferredCalls = 32;

/// A pixel of the G-buffer takes up to 116 bytes, which at this size is nearly a gigabyte.
constexpr int maxDeferredPixels = 3840 * 2160;

/// Deferring pays when triangles are small. These limit how many pixels the lighting passes may shade for each
/// triangle of the scene. The limit is higher when the G-buffer can be reused than when it must be drawn.
constexpr std::size_t maxPixelsPerTriangleReused = 100;
constexpr std::size_t maxPixelsPerTriangleRedrawn = 16;

/// With fewer lights than this, lighting costs too little to pay for drawing a G-buffer.
constexpr int minLightsToRedraw = 5;

std::vector<DrawCall> opaqueDrawCalls(const Frame& frame) {
    std::vector<DrawCall> calls;
    for (const Batch& batch : frame.batches) {
        if (batch.queue == RenderQueue::Opaque) std::ranges::copy(drawCallsOf(frame, batch), std::back_inserter(calls));
    }
    return calls;
}

/// It leaves out what only lighting needs, so that changing a light neither compiles nor invalidates anything.
Variant gBufferVariant(Variant variant) {
    variant.pass = PassKind::GBuffer;
    variant.reflection = Reflection::Lambert;
    variant.custom = nullptr;
    variant.lights = {};
    variant.smoothRanges = {};
    variant.shadows = {};
    variant.ssao = false;
    variant.hdr = false;
    variant.toneMap = {};
    return variant;
}

GBufferAttachment lastAttachmentFor(const Variant& v) {
    if (v.environment || v.roughnessMap || v.metallicMap || v.occlusionMap) return GPbr;
    const bool hasColorMaps = v.diffuseMap || v.specularMap || v.specularTintMap || v.emissiveMap;
    return v.vertexColor != VertexColor::None || hasColorMaps ? GEmissiveMap : GNormal;
}

/// The conditions that can be checked without listing the draw calls.
bool canDefer(const Frame& frame, int samples) {
    const auto opaque = std::ranges::count(frame.batches, RenderQueue::Opaque, &Batch::queue);
    return frame.variant.shading == Shading::Phong && !frame.program && frame.variant.shownVariable.empty() &&
           samples == 1 && static_cast<std::size_t>(opaque) <= maxDeferredCalls &&
           frame.size.x * frame.size.y <= maxDeferredPixels;
}

bool isWorthDeferring(const Frame& frame, std::span<const DrawCall> calls, bool reusesGBuffer) {
    const auto isPhongShaded = [](const DrawCall& call) { return call.variant.shading == Shading::Phong; };
    if (calls.size() > maxDeferredCalls || !std::ranges::all_of(calls, isPhongShaded)) return false;
    std::size_t triangles = 0;
    for (const DrawCall& call : calls) triangles += call.batch->range.count * call.batch->instances.size();
    const std::size_t pixels = static_cast<std::size_t>(frame.size.x * frame.size.y) * calls.size();
    if (reusesGBuffer) return maxPixelsPerTriangleReused * triangles > pixels;
    // A custom reflection may take derivatives, which in a full-screen pass would straddle the edges of triangles.
    if (frame.variant.custom) return false;
    return std::ranges::count(frame.lights, true, &Light::enabled) >= minLightsToRedraw &&
           maxPixelsPerTriangleRedrawn * triangles > pixels;
}

} // namespace

Variant deferredLightingVariant(Variant forward) {
    forward.pass = PassKind::DeferredLighting;
    return forward;
}

DeferredPass::CacheKey DeferredPass::cacheKeyOf(const Frame& frame, std::span<const DrawCall> calls) {
    CacheKey key{.size = frame.size,
                 .eyeFromWorld = frame.viewpoint.eyeFromWorld,
                 .clipFromEye = frame.viewpoint.clipFromEye,
                 .normalMatrix = frame.scene.render.normalMatrix,
                 .groupColors = frame.scene.view.groups};
    for (const DrawCall& call : calls) {
        key.calls.push_back({.triangles = call.batch->triangles,
                             .first = call.batch->range.first,
                             .instances = call.batch->instances,
                             .maps = call.material->maps,
                             .variant = gBufferVariant(call.variant),
                             .faces = call.faces,
                             .flipsNormals = call.flipsNormals});
    }
    return key;
}

bool DeferredPass::wouldDraw(const Frame& frame, int samples, bool preview) const {
    if (!canDefer(frame, samples)) return false;
    const std::vector<DrawCall> calls = opaqueDrawCalls(frame);
    return isWorthDeferring(frame, calls, preview && cacheKeyOf(frame, calls) == previous_);
}

bool DeferredPass::draw(DrawContext& context, const gl::Target& target, bool preview) {
    const Frame& frame = context.frame();
    if (!canDefer(frame, target.format().samples)) {
        // The G-buffer is kept for the next edit, unless its key is all that keeps a mesh alive.
        const auto isLastOwner = [](const CallKey& call) { return call.triangles.use_count() == 1; };
        if (std::ranges::any_of(previous_.calls, isLastOwner)) *this = {};
        return false;
    }
    const std::vector<DrawCall> calls = opaqueDrawCalls(frame);
    CacheKey key = cacheKeyOf(frame, calls);
    const bool unmoved = key == previous_;
    previous_ = std::move(key);
    if (!unmoved) upToDate_ = false;
    const bool mayReuse = preview && unmoved;
    if (!isWorthDeferring(frame, calls, mayReuse)) return false;

    if (!mayReuse || !upToDate_) {
        upToDate_ = false; // in case drawing throws
        drawGBuffer(context, calls);
        upToDate_ = true;
    }
    light(context, calls, target);
    return true;
}

// The stencil buffer records which draw call each pixel belongs to, and so which material lights it.
void DeferredPass::drawGBuffer(DrawContext& context, std::span<const DrawCall> calls) {
    GBufferAttachment last = GNormal;
    for (const DrawCall& call : calls) last = std::max(last, lastAttachmentFor(call.variant));
    gl::ensure(gBuffer_, gBufferFormat(context.frame().size, last + 1)).bind();
    gl::clearDepthAndStencil();
    int stencil = 0;
    for (DrawCall call : calls) {
        call.variant = gBufferVariant(call.variant);
        context.draw(call, {.depth = gl::Depth::TestAndWrite, .stencil = gl::Stencil::Replace, .reference = ++stencil});
    }
}

void DeferredPass::light(DrawContext& context, std::span<const DrawCall> calls, const gl::Target& target) const {
    const gl::Target& gBuffer = gBuffer_.value();
    gBuffer.copyTo(target, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    target.bind();
    int stencil = 0;
    for (const DrawCall& call : calls) {
        const gl::Program& program = context.use(deferredLightingVariant(call.variant), *call.material);
        for (std::size_t attachment = 0; attachment < gBuffer.format().colors.size(); ++attachment)
            program.bindTexture(gBufferSamplers.at(attachment), gBuffer.color(attachment));
        gl::drawFullscreenTriangle({.stencil = gl::Stencil::Equal, .reference = ++stencil});
    }
}

} // namespace shadelab::render
