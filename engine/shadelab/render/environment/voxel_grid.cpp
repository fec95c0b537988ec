#include <shadelab/render/environment/voxel_grid.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/texture.hpp>
#include <shadelab/trace/materials/textures.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <span>

namespace shadelab::render {
namespace {

/// Calls `visit` with the barycentric coordinates of points that cover a triangle, whose corners are in cells. They lie
/// on lines from the shortest edge to the opposite corner, so that a long sliver needs few.
template <class Visit>
void coverWithPoints(const glm::mat3& corners, const Visit& visit) {
    constexpr float pointsPerCell = 2; // along each axis; fewer would leave holes in a slanted surface
    const glm::vec3 oppositeEdges{glm::distance(corners[1], corners[2]), glm::distance(corners[2], corners[0]),
                                  glm::distance(corners[0], corners[1])};
    const float longest = std::max({oppositeEdges.x, oppositeEdges.y, oppositeEdges.z});
    if (!(longest < 2 * VoxelGrid::side)) return; // only a corner that is not finite can be that far outside the grid
    int apex = oppositeEdges.x < oppositeEdges.y ? 0 : 1;
    if (oppositeEdges.z < oppositeEdges[apex]) apex = 2;
    const int lines = 1 + static_cast<int>(pointsPerCell * oppositeEdges[apex]);
    const int points = 1 + static_cast<int>(pointsPerCell * longest);
    for (int line = 0; line < lines; ++line) {
        const float across = (static_cast<float>(line) + 0.5F) / static_cast<float>(lines);
        for (int point = 0; point < points; ++point) {
            const float along = (static_cast<float>(point) + 0.5F) / static_cast<float>(points);
            glm::vec3 weights{1 - along};
            weights[(apex + 1) % 3] = along * (1 - across);
            weights[(apex + 2) % 3] = along * across;
            visit(weights);
        }
    }
}

/// The alpha of the maps and of the vertex colours at a point of a triangle.
double alphaOnTriangle(const Batch& batch, bool vertexAlpha, const glm::uvec3& vertices, const glm::vec3& weights) {
    const auto interpolate = [&](const auto& values) {
        return weights.x * values[vertices.x] + weights.y * values[vertices.y] + weights.z * values[vertices.z];
    };
    const TriangleMesh& mesh = *batch.triangles;
    const double ofVertices = vertexAlpha ? interpolate(mesh.alphas).x : 1;
    if (mesh.uvs.empty()) return ofVertices;
    const trace::Uvs uvs{interpolate(mesh.uvs), interpolate(mesh.secondUvs.empty() ? mesh.uvs : mesh.secondUvs)};
    return ofVertices * trace::sampleAlpha(batch.material->maps, uvs);
}

} // namespace

VoxelGrid::VoxelGrid(const CatcherDisc& disc)
    : gridFromWorld_{glm::translate(glm::dmat4{1}, glm::dvec3{0.5 * side, 0, 0.5 * side}) *
                     glm::scale(glm::dmat4{1}, glm::dvec3{discCells / (2 * disc.radius)}) *
                     glm::translate(glm::dmat4{1}, -disc.center)},
      rows_(std::size_t{side} * side) {}

void VoxelGrid::mark(const glm::vec3& position) {
    const glm::ivec3 cell = glm::clamp(glm::ivec3{position}, 0, side - 1);
    const auto x = static_cast<std::size_t>(cell.x);
    rows_[rowIndex(cell.y, cell.z)][x / wordBits] |= std::uint64_t{1} << (x % wordBits);
    first_ = glm::min(first_, cell);
    last_ = glm::max(last_, cell);
}

void VoxelGrid::add(const Batch& batch) {
    const TriangleMesh& mesh = *batch.triangles;
    const TextureMaps& maps = batch.material->maps;
    const bool vertexAlpha = hasVertexAlpha(*batch.material, batch.geometry->mesh());
    const bool alphaTested = vertexAlpha || coverageOf(maps) != Coverage::Opaque;
    for (const Instance& instance : batch.instances) {
        const glm::dmat4x3 gridFromMesh{gridFromWorld_ * instance.worldFromMesh};
        const auto inGrid = [&](Index vertex) {
            return glm::vec3{gridFromMesh * glm::dvec4{mesh.positions[vertex], 1}};
        };
        for (const glm::uvec3& vertices : std::span{mesh.triangles}.subspan(batch.range.first, batch.range.count)) {
            const glm::mat3 corners{inGrid(vertices.x), inGrid(vertices.y), inGrid(vertices.z)};
            coverWithPoints(corners, [&](const glm::vec3& weights) {
                if (!alphaTested || alphaOnTriangle(batch, vertexAlpha, vertices, weights) >= maps.cutoff)
                    mark(corners * weights);
            });
        }
    }
}

} // namespace shadelab::render
