#include <shadelab/render/passes/traced_image_pass.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

void drawOpaqueDepth(DrawContext& context) {
    for (const Batch& batch : context.frame().batches) {
        if (!batch.hasPolygons() || batch.queue != RenderQueue::Opaque) continue;
        for (DrawCall& call : drawCallsOf(context.frame(), batch)) {
            call.variant = depthVariant(call.variant);
            context.draw(call, {.depth = gl::Depth::TestAndWrite, .color = gl::Color::Masked});
        }
    }
}

void drawPointsAndLines(DrawContext& context) {
    for (const Batch& batch : context.frame().batches) {
        if (batch.hasPolygons()) continue;
        for (const DrawCall& call : drawCallsOf(context.frame(), batch))
            context.draw(call, {.depth = gl::Depth::TestAndWrite, .color = gl::Color::Over});
    }
}

} // namespace

bool hasPointsOrLines(const Frame& frame) {
    return !std::ranges::all_of(frame.batches, &Batch::hasPolygons);
}

void drawTracedImage(DrawContext& context, const FloatImage& image, const gl::Target& target) {
    const Frame& frame = context.frame();
    target.bind();
    gl::clearDepthAndStencil();
    target.writeFloatImage(image);

    const View& view = frame.scene.view;
    const bool hasOverlays = view.grid || view.edges || view.hardEdges || view.normals;
    if (!hasOverlays && !hasPointsOrLines(frame)) return;
    // The surfaces write no colour, so they can hide only what is drawn after them.
    drawOpaqueDepth(context);
    drawPointsAndLines(context);
}

} // namespace shadelab::render
