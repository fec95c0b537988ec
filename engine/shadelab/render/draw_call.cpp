#include <shadelab/render/draw_call.hpp>
#include <shadelab/scene/shading_methods.hpp>

namespace shadelab::render {

std::vector<DrawCall> drawCallsOf(const Frame& frame, const Batch& batch) {
    const bool twoSided = frame.scene.lightModel.twoSided;
    DrawCall front{.batch = &batch,
                   .material = batch.material,
                   .faces = Faces::Front,
                   .variant = frame.variantFor(batch, *batch.material)};
    if (!batch.drawsBackFaces()) return {front};

    const bool opaque = batch.queue == RenderQueue::Opaque;
    const bool sidesAlike = opaque && batch.backMaterial == nullptr && !batch.backToBack;
    if (sidesAlike || batch.queue == RenderQueue::Glass || !batch.hasPolygons()) {
        front.faces = Faces::Both;
        front.variant.twoSided = twoSided;
        return {front};
    }
    const Material* backMaterial = batch.backMaterial != nullptr ? batch.backMaterial : batch.material;
    const DrawCall back{.batch = &batch,
                        .material = backMaterial,
                        .faces = Faces::Back,
                        .variant = frame.variantFor(batch, *backMaterial),
                        .flipsNormals = twoSided,
                        .losesDepthTies = batch.backToBack};
    // With the front faces drawn first, most of the back faces fail the early depth test and are never shaded.
    if (opaque && batch.backToBack) return {front, back};
    return {back, front};
}

DrawCall depthCallOf(const Frame& frame, const Batch& batch, Faces faces) {
    return {.batch = &batch,
            .material = batch.material,
            .faces = faces,
            .variant = depthVariant(frame.variantFor(batch, *batch.material))};
}

MeshLayout meshLayoutFor(const Frame& frame, const DrawCall& call) {
    const Variant& variant = call.variant;
    MeshLayout layout;
    if (variant.pass == PassKind::Forward && shadingMethod(variant.shading).isLitPerPolygon() && !variant.lastVertex)
        layout.flat = frame.scene.render.flat;
    layout.groupColors =
        frame.scene.view.groups && call.batch->hasPolygons() && variant.vertexColor != VertexColor::None;
    return layout;
}

} // namespace shadelab::render
