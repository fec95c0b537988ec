#include <shadelab/core/error.hpp>
#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/render/gpu_mesh.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::render {
namespace {

/// Successive smoothing groups get hues a golden angle apart, so that neighbours differ. Faces with no group are grey.
glm::vec3 groupColor(Index group) {
    if (group == 0) return glm::vec3{0.55F};
    constexpr double goldenAngle = 0.381966; // in turns
    constexpr double hueOffset = 0.42;
    constexpr double meanLevel = 0.6; // with the amplitude, this keeps each channel away from black and white
    constexpr double amplitude = 0.36;
    const double hue = glm::fract(hueOffset + goldenAngle * group);
    return meanLevel + amplitude * glm::cos(glm::radians(360.0) * (hue - glm::dvec3{0, 1, 2} / 3.0));
}

std::vector<glm::vec3> groupColors(const Mesh& mesh, const TriangleMesh& drawn) {
    const std::vector<Index> regions = smoothRegions(mesh, drawn);
    std::vector<glm::vec3> colors;
    for (Index face = 0; face < mesh.faceCount(); ++face)
        colors.resize(mesh.faceStarts[face + 1], groupColor(regions[face]));
    return colors;
}

} // namespace

ShadingPoint shadingPointAt(const TriangleMesh& drawn, Index vertex) {
    return {.position = drawn.positions[vertex],
            .normal = drawn.normals[vertex],
            .color = drawn.colors.empty() ? glm::vec3{1} : drawn.colors[vertex]};
}

void appendShadingPoints(const Mesh& mesh, const TriangleMesh& drawn, Index face, FlatSource source,
                         std::vector<ShadingPoint>& points) {
    const Index first = mesh.faceStarts[face];
    const Index count = mesh.faceStarts[face + 1] - first;
    const auto cornerPoint = [&](Index corner) { return shadingPointAt(drawn, drawn.cornerVertices[first + corner]); };
    if (source == FlatSource::Average) {
        constexpr Index maxPoints = 64; // every vertex lights all of them, so the cost is quadratic
        const Index used = std::min(count, maxPoints);
        for (Index i = 0; i < used; ++i)
            points.push_back(cornerPoint(static_cast<Index>(std::size_t{i} * count / used)));
        return;
    }
    glm::dvec3 position{0};
    glm::dvec3 color{0};
    for (Index corner = 0; corner < count; ++corner) {
        position += cornerPoint(corner).position;
        color += cornerPoint(corner).color;
    }
    points.push_back({.position = position / double(count),
                      .normal = normalizeOr(areaVector(mesh, face), {0, 1, 0}),
                      .color = color / double(count)});
}

GpuMesh::GpuMesh(const Mesh& mesh, const TriangleMesh& drawn, const MeshLayout& layout)
    : corners_{3 - static_cast<std::size_t>(mesh.primitive)} {
    if (layout == MeshLayout{}) {
        upload(drawn);
        return;
    }
    TriangleMesh separate = separateFaces(mesh, drawn);
    if (layout.groupColors) separate.colors = groupColors(mesh, drawn);
    upload(separate);
    requireIndices(separate);
    if (layout.flat) uploadShadingPoints(mesh, separate, *layout.flat);
}

void GpuMesh::upload(const TriangleMesh& drawn) {
    vertices_.add(PositionLocation, drawn.positions);
    vertices_.add(NormalLocation, drawn.normals);
    vertices_.add(TangentLocation, drawn.tangents);
    vertices_.add(UvLocation, drawn.uvs);
    vertices_.add(SecondUvLocation, drawn.secondUvs);
    vertices_.add(AlphaLocation, drawn.alphas);
    vertices_.add(ColorLocation, drawn.colors);
}

void GpuMesh::requireIndices(const TriangleMesh& drawn) {
    if (std::exchange(hasIndices_, true)) return;
    if (corners_ == 3) {
        vertices_.setIndices(drawn.triangles);
        return;
    }
    std::vector<Index> indices;
    indices.reserve(corners_ * drawn.triangles.size());
    for (const glm::uvec3& triangle : drawn.triangles) {
        indices.push_back(triangle.x);
        if (corners_ == 2) indices.push_back(triangle.y);
    }
    vertices_.setIndices(indices);
}

void GpuMesh::uploadShadingPoints(const Mesh& mesh, const TriangleMesh& separate, FlatSource source) {
    std::vector<ShadingPoint> points;
    std::vector<glm::uvec2> ranges;
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const std::size_t first = points.size();
        appendShadingPoints(mesh, separate, face, source, points);
        ranges.resize(mesh.faceStarts[face + 1], {first, points.size() - first});
    }
    if (3 * std::ssize(points) > gl::capabilities().maxTextureBufferSize) {
        throw MachineError{"this driver's texture buffers are too small to shade this mesh flat; render.flat = "
                           "last-vertex needs none"};
    }
    vertices_.add(ShadingPointsLocation, ranges);
    // Each texel is padded, because drivers that are built on Metal or Vulkan may have no buffer format of three
    // floats.
    std::vector<glm::vec4> texels;
    texels.reserve(3 * points.size());
    for (const ShadingPoint& point : points) {
        for (const glm::vec3& value : {point.position, point.normal, point.color}) texels.emplace_back(value, 0);
    }
    gl::upload(shadingPoints_, GL_TEXTURE_BUFFER, texels);
    gl::bindTexture(gl::scratchUnit, GL_TEXTURE_BUFFER, shadingPointsTexture_.emplace().name());
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, shadingPoints_.name());
}

void GpuMesh::bind(const gl::Program& program) const {
    vertices_.bind();
    if (shadingPointsTexture_) program.bindTexture("shadingPoints", shadingPointsTexture_->name());
}

} // namespace shadelab::render
