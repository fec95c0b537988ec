#include <shadelab/render/passes/forward_pass.hpp>

#include <utility>

namespace shadelab::render {
namespace {

/// Whether every texel that the call draws is opaque. An example is the opaque back of a surface whose front is
/// blended.
bool hasOnlyOpaqueTexels(const DrawCall& call) {
    const Variant& variant = call.variant;
    return call.material->opacity >= 1 &&
           (variant.cutout || (variant.coverage == CoverageSource::None && !variant.vertexAlpha));
}

gl::DrawState forwardStateOf(const Frame& frame, const DrawCall& call) {
    const RenderQueue queue = call.batch->queue;
    if (queue == RenderQueue::Opaque) return opaqueState;
    const bool writesDepth = queue != RenderQueue::Blended || call.variant.opaqueTexelsOnly;
    return {.depth = writesDepth ? gl::Depth::TestAndWrite : gl::Depth::Test, .color = frame.blending()};
}

} // namespace

// Hair and leaves overlap within one mesh, which no sorting of whole batches can put right. The fully opaque texels of
// blended surfaces are therefore drawn first, and write depth. When those surfaces are drawn again with blending, the
// same texels fail the depth test, and only the rest is added.
std::vector<DrawCall> forwardDrawCalls(const Frame& frame, RenderQueue first) {
    std::vector<DrawCall> opaque;
    std::vector<DrawCall> transparent;
    for (const Batch& batch : frame.batches) {
        if (batch.queue < first || frame.isDrawnByProgram(batch)) continue;
        for (DrawCall& call : drawCallsOf(frame, batch)) {
            if (batch.queue == RenderQueue::Blended && call.material->opacity >= 1) {
                opaque.push_back(call);
                opaque.back().variant.opaqueTexelsOnly = true;
            }
            if (!batch.isTransparent()) {
                opaque.push_back(std::move(call));
            } else if (batch.queue == RenderQueue::Glass || !hasOnlyOpaqueTexels(call)) {
                transparent.push_back(std::move(call));
            }
        }
    }
    opaque.insert(opaque.end(), transparent.begin(), transparent.end());
    return opaque;
}

void ForwardPass::draw(DrawContext& context, const gl::Target& target, RenderQueue first) {
    bool isFirstGlass = true;
    for (const DrawCall& call : forwardDrawCalls(context.frame(), first)) {
        if (call.batch->queue == RenderQueue::Glass) {
            glass_.draw(context, call, target, std::exchange(isFirstGlass, false));
        } else {
            context.draw(call, forwardStateOf(context.frame(), call));
        }
    }
}

} // namespace shadelab::render
