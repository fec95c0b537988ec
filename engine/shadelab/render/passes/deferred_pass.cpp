#include <shadelab/render/passes/deferred_pass.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::render {
namespace {

std::vector<DrawCall> opaqueDrawCalls(const Frame& frame) {
    std::vector<DrawCall> calls;
    for (const Batch& batch : frame.batches) {
        if (batch.queue == RenderQueue::Opaque) std::ranges::copy(drawCallsOf(frame, batch), std::back_inserter(calls));
    }
    return calls;
}

/// Without what only lighting needs.
Variant gBufferVariant(Variant variant) {
    variant.pass = PassKind::GBuffer;
    variant.reflection = Reflection::Lambert;
    variant.custom = nullptr;
    variant.lights = {};
    variant.smoothRanges = {};
    variant.shadows = {};
    variant.ssao = variant.hdr = false;
    variant.toneMap = {};
    return variant;
}

std::size_t layersFor(const DrawCall& call) {
    const Variant& v = call.variant;
    if (v.sky || v.roughnessMap || v.metallicMap || v.occlusionMap) return 7;
    const bool mapped = v.diffuseMap || v.specularMap || v.specularTintMap || v.emissiveMap;
    return v.vertexColor != VertexColor::None || mapped ? 6 : 2;
}

constexpr std::size_t maxDrawCalls = 32;

/// What can be told without listing the calls.
bool canDefer(const Frame& frame, const gl::Target& picture) {
    constexpr int mostPixels = 3840 * 2160; // each takes up to 116 bytes
    const auto opaque = static_cast<std::size_t>(std::ranges::count(frame.batches, RenderQueue::Opaque, &Batch::queue));
    return frame.variant.shading == Shading::Phong && picture.format().samples == 1 && opaque <= maxDrawCalls &&
           frame.size.x * frame.size.y <= mostPixels;
}

/// Each call takes a pass over the picture, so it must stand for many triangles.
bool pays(const Frame& frame, std::span<const DrawCall> calls, bool reuses) {
    const auto isLitByPixel = [](const DrawCall& call) { return call.variant.shading == Shading::Phong; };
    if (calls.size() > maxDrawCalls || !std::ranges::all_of(calls, isLitByPixel)) return false;
    std::size_t triangles = 0;
    for (const DrawCall& call : calls) triangles += call.batch->range.count * call.batch->instances.size();
    const std::size_t passes = static_cast<std::size_t>(frame.size.x * frame.size.y) * calls.size();
    // A custom reflection may take derivatives, which are true only within a triangle.
    const bool manyLights = std::ranges::count(frame.lights, true, &Light::enabled) > 4 && !frame.variant.custom;
    return reuses ? 100 * triangles > passes : manyLights && 16 * triangles > passes;
}

} // namespace

bool DeferredPass::noteArrangement(const Frame& frame, std::span<const DrawCall> calls) {
    Arrangement now{frame.size,
                    frame.viewpoint.eyeFromWorld,
                    frame.viewpoint.clipFromEye,
                    frame.scene.render.normalMatrix,
                    frame.scene.view.groups,
                    {}};
    for (const DrawCall& call : calls) {
        const Batch& batch = *call.batch;
        now.calls.push_back({batch.triangles, batch.range.first, batch.instances, call.material->maps,
                             gBufferVariant(call.variant), call.faces, call.flipsNormals});
    }
    return std::exchange(arrangement_, now) == now;
}

bool DeferredPass::run(const Frame& frame, DrawContext& context, const gl::Target& picture, bool mayReuse) {
    if (!canDefer(frame, picture)) {
        // The surfaces wait for the next edit, unless they alone keep a mesh alive.
        const auto isGone = [](const Placed& placed) { return placed.triangles.use_count() == 1; };
        if (std::ranges::any_of(arrangement_.calls, isGone)) *this = {};
        return false;
    }
    const std::vector<DrawCall> calls = opaqueDrawCalls(frame);
    const bool unmoved = noteArrangement(frame, calls);
    const bool reuses = unmoved && mayReuse;
    drawn_ = drawn_ && unmoved;
    if (!pays(frame, calls, reuses)) return false;

    if (!std::exchange(drawn_, false) || !reuses) drawGBuffer(frame, context, calls);
    drawn_ = true;
    light(frame, context, calls, picture);
    return true;
}

// The stencil buffer records which call each pixel belongs to.
void DeferredPass::drawGBuffer(const Frame& frame, DrawContext& context, std::span<const DrawCall> calls) {
    std::vector<GLenum> layers;
    for (const DrawCall& call : calls) layers.resize(std::max(layers.size(), layersFor(call)), GL_RGBA32F);
    gl::ensure(gBuffer_, {.size = frame.size, .colors = layers, .depth = true}).bind();
    gl::clearDepthAndStencil();
    constexpr gl::DrawState markSurfaces{.depth = gl::Depth::TestAndWrite, .stencil = gl::Stencil::Replace};
    int number = 0;
    for (DrawCall call : calls) {
        call.variant = gBufferVariant(call.variant);
        context.paint(frame, call, markSurfaces.withReference(++number));
    }
}

void DeferredPass::light(const Frame& frame, DrawContext& context, std::span<const DrawCall> calls,
                         const gl::Target& picture) {
    const gl::Target& surfaces = gBuffer_.value();
    surfaces.copyTo(picture, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    picture.bind();
    int number = 0;
    for (DrawCall call : calls) {
        call.variant.pass = PassKind::DeferredLighting;
        const gl::Program& program = context.use(frame.scene, call.variant, *call.material);
        for (std::size_t layer = 0; layer < surfaces.format().colors.size(); ++layer) {
            const int unit = FirstPassUnit + static_cast<int>(layer);
            gl::bindTexture(unit, GL_TEXTURE_2D, surfaces.color(layer));
            program.set(fmt::format("surface{}", layer).c_str(), unit);
        }
        gl::drawFullscreenTriangle({.stencil = gl::Stencil::Equal, .reference = ++number});
    }
}

} // namespace shadelab::render
