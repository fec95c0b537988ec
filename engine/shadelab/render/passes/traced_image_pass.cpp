#include <shadelab/render/passes/traced_image_pass.hpp>

#include <algorithm>

namespace shadelab::render {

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
    for (const Batch& batch : frame.batches) {
        if (batch.hasPolygons() && batch.queue != RenderQueue::Opaque) continue;
        for (DrawCall& call : drawCallsOf(frame, batch)) {
            if (batch.hasPolygons()) call.variant = depthVariant(call.variant);
            const gl::Color color = batch.hasPolygons() ? gl::Color::Masked : gl::Color::Over;
            context.draw(call, {.depth = gl::Depth::TestAndWrite, .color = color});
        }
    }
}

} // namespace shadelab::render
