#include <shadelab/geometry/edges.hpp>
#include <shadelab/render/passes/overlay_pass.hpp>

#include <cmath>

namespace shadelab::render {
namespace {

gl::DrawState overlaid(const Frame& frame) {
    return {.depth = gl::Depth::Test, .color = frame.blending()};
}

Variant linesVariant(const Frame& frame, bool instanced) {
    Variant variant = outputVariant(frame.variant, PassKind::Lines);
    variant.instanced = instanced;
    return variant;
}

} // namespace

OverlayPass::Lines OverlayPass::linesOf(const Batch& batch, Kind kind) {
    const TriangleMesh& drawn = *batch.triangles;
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    if (kind == Kind::Normals) {
        constexpr std::size_t mostNormals = 20'000; // more would only be fur
        for (std::size_t i = 0; i < drawn.positions.size(); i += drawn.positions.size() / mostNormals + 1) {
            positions.insert(positions.end(), 2, drawn.positions[i]);
            normals.insert(normals.end(), {glm::vec3{0}, drawn.normals[i]});
        }
    } else {
        for (const Edge& edge : edgesOf(batch.geometry->mesh(), drawn)) {
            if (kind == Kind::Edges || edge.hard)
                positions.insert(positions.end(), {drawn.positions[edge.vertices.x], drawn.positions[edge.vertices.y]});
        }
    }
    Lines lines{.count = positions.size()};
    lines.vertices.add(PositionLocation, positions);
    lines.vertices.add(NormalLocation, normals);
    return lines;
}

void OverlayPass::drawOnMeshes(const Frame& frame, DrawContext& context, Kind kind, const glm::vec4& color) {
    for (const Batch& batch : frame.batches) {
        if (batch.queue == RenderQueue::Ground || !batch.hasPolygons()) continue;
        if (batch.range.first != 0) continue; // once a mesh, not once a material
        const gl::Program& program = context.programs.use(linesVariant(frame, batch.instances.size() > 1));
        const Lines& lines = lines_.get(batch.triangles, kind, [&] { return linesOf(batch, kind); });
        // Shorter on a finer mesh, so that the surface still shows.
        const double share = std::clamp(2.5 / std::sqrt(static_cast<double>(lines.count) + 1), 0.025, 0.12);
        program.set("normalLength", kind == Kind::Normals ? static_cast<float>(share * frame.bounds.radius()) : 0.0F);
        program.set("lineColor", color);
        program.set("fade", 0.0F);
        lines.vertices.bind();
        context.place(program, batch.instances, frame.viewpoint.eyeFromWorld, frame.scene.render.normalMatrix);
        gl::drawLines(overlaid(frame), lines.count, batch.instances.size());
    }
}

void OverlayPass::drawGrid(const Frame& frame, DrawContext& context) {
    const Instance ground{worldFromGround(frame.bounds)};
    const double reach = ground.worldFromMesh[0][0];
    // Lines fall on round numbers of the world.
    const double power = std::pow(10.0, std::floor(std::log10(reach / 5)));
    const double spacing = reach / power > 20 ? 2 * power : power;
    const int lines = static_cast<int>(reach / spacing) + 1;
    std::vector<glm::vec3> positions;
    for (int line = -lines; line <= lines; ++line) {
        const glm::dvec3 at = (line * spacing - glm::mod(glm::dvec3{ground.worldFromMesh[3]}, spacing)) / reach;
        positions.insert(positions.end(), {{at.x, 0, -1}, {at.x, 0, 1}, {-1, 0, at.z}, {1, 0, at.z}});
    }
    VertexArray vertices;
    vertices.add(PositionLocation, positions);
    const gl::Program& program = context.programs.use(linesVariant(frame, false));
    program.set("normalLength", 0.0F);
    program.set("lineColor", glm::vec4{0.55F, 0.57F, 0.62F, 0.45F});
    program.set("fade", 1.0F);
    context.place(program, {&ground, 1}, frame.viewpoint.eyeFromWorld, NormalMatrix::InverseTranspose);
    gl::drawLines(overlaid(frame), positions.size());
}

void OverlayPass::run(const Frame& frame, DrawContext& context) {
    lines_.dropUnused();
    const View& view = frame.scene.view;
    if (view.grid) drawGrid(frame, context);
    if (view.edges) drawOnMeshes(frame, context, Kind::Edges, {0.02F, 0.02F, 0.04F, 0.55F});
    if (view.hardEdges) drawOnMeshes(frame, context, Kind::HardEdges, {1, 0.25F, 0.45F, 1});
    if (view.normals) drawOnMeshes(frame, context, Kind::Normals, {0.35F, 0.85F, 1, 0.9F});
}

} // namespace shadelab::render
