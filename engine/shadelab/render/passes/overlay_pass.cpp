#include <shadelab/geometry/edges.hpp>
#include <shadelab/render/passes/overlay_pass.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

constexpr glm::vec4 gridLineColor{0.55F, 0.57F, 0.62F, 0.45F};
constexpr glm::vec4 edgeLineColor{0.02F, 0.02F, 0.04F, 0.55F};
constexpr glm::vec4 hardEdgeLineColor{1, 0.25F, 0.45F, 1};
constexpr glm::vec4 normalLineColor{0.35F, 0.85F, 1, 0.9F};

gl::DrawState overlayState(const Frame& frame) {
    return {.depth = gl::Depth::Test, .color = frame.blending()};
}

Variant linesVariant(const Frame& frame, bool instanced) {
    Variant variant = outputVariant(frame.variant, PassKind::Lines);
    variant.instanced = instanced;
    return variant;
}

void drawGrid(DrawContext& context) {
    const Frame& frame = context.frame();
    const Instance ground{worldFromGround(frame.bounds)};
    const double halfWidth = ground.worldFromMesh[0][0];
    // The lines fall on round world coordinates, with 5 to 25 of them on each side of the centre.
    const double power = std::pow(10.0, std::floor(std::log10(halfWidth / 5)));
    const double spacing = halfWidth / power > 20 ? 2 * power : power;
    const int lines = static_cast<int>(halfWidth / spacing) + 1;
    std::vector<glm::vec3> positions;
    for (int line = -lines; line <= lines; ++line) {
        const glm::dvec3 at = (line * spacing - glm::mod(glm::dvec3{ground.worldFromMesh[3]}, spacing)) / halfWidth;
        positions.insert(positions.end(), {{at.x, 0, -1}, {at.x, 0, 1}, {-1, 0, at.z}, {1, 0, at.z}});
    }
    VertexArray vertices;
    vertices.add(PositionLocation, positions);
    const gl::Program& program = context.use(linesVariant(frame, false));
    program.set("normalLength", 0.0F);
    program.set("lineColor", gridLineColor);
    program.set("fade", 1.0F);
    context.setInstances(program, {&ground, 1}, NormalMatrix::InverseTranspose);
    gl::drawLines(overlayState(frame), positions.size());
}

} // namespace

OverlayPass::Lines OverlayPass::linesOf(const Batch& batch, Kind kind) {
    const TriangleMesh& drawn = *batch.triangles;
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    if (kind == Kind::Normals) {
        constexpr std::size_t maxNormals = 20'000; // more would hide the surface
        for (std::size_t i = 0; i < drawn.positions.size(); i += drawn.positions.size() / maxNormals + 1) {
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

void OverlayPass::drawOnMeshes(DrawContext& context, Kind kind, const glm::vec4& color) {
    const Frame& frame = context.frame();
    for (const Batch& batch : frame.batches) {
        if (batch.queue == RenderQueue::Ground || !batch.hasPolygons()) continue;
        if (batch.range.first != 0) continue; // a mesh's other materials would draw the same lines again
        const gl::Program& program = context.use(linesVariant(frame, batch.instances.size() > 1));
        const Lines& lines = lines_.get(batch.triangles, kind, [&] { return linesOf(batch, kind); });
        // Normals are shorter on a finer mesh, so that the surface still shows between them.
        constexpr double minLength = 0.025; // both are in radii of the scene
        constexpr double maxLength = 0.12;
        const double vertexSpacing = 2.5 / std::sqrt(static_cast<double>(lines.count) + 1); // roughly, on a sphere
        const double length = std::clamp(vertexSpacing, minLength, maxLength);
        program.set("normalLength", kind == Kind::Normals ? static_cast<float>(length * frame.bounds.radius()) : 0.0F);
        program.set("lineColor", color);
        program.set("fade", 0.0F);
        lines.vertices.bind();
        context.setInstances(program, batch.instances, frame.scene.render.normalMatrix);
        gl::drawLines(overlayState(frame), lines.count, batch.instances.size());
    }
}

void OverlayPass::draw(DrawContext& context) {
    lines_.dropExpired();
    const View& view = context.frame().scene.view;
    if (view.grid) drawGrid(context);
    if (view.edges) drawOnMeshes(context, Kind::Edges, edgeLineColor);
    if (view.hardEdges) drawOnMeshes(context, Kind::HardEdges, hardEdgeLineColor);
    if (view.normals) drawOnMeshes(context, Kind::Normals, normalLineColor);
}

} // namespace shadelab::render
