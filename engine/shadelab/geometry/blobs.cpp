// The function is from Blinn, "A Generalization of Algebraic Surface Drawing" (1982); the mesh follows Gibson,
// "Constrained Elastic Surface Nets" (1998): one vertex in each cell that the surface crosses.

#include <shadelab/geometry/blobs.hpp>
#include <shadelab/geometry/index_table.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab {
namespace {

/// Newton's method on the logarithm of the field, which behaves more like a distance than the field does.
glm::dvec3 projectOntoBlobs(glm::dvec3 point) {
    constexpr int iterations = 6;
    constexpr double maxStepLength = 0.3;
    constexpr double minSquaredGradient = 1e-9;
    for (int i = 0; i < iterations; ++i) {
        const glm::dvec4 field = blobField(point);
        const glm::dvec3 gradient = glm::dvec3{field} / field.w;
        const glm::dvec3 step =
            gradient * std::log(field.w) / std::max(glm::dot(gradient, gradient), minSquaredGradient);
        point -= step * (maxStepLength / std::max(glm::length(step), maxStepLength));
    }
    return point;
}

} // namespace

glm::dvec4 blobField(const glm::dvec3& point) {
    // Each blob has its centre in xyz and its radius in w.
    constexpr std::array<glm::dvec4, 4> blobs{
        {{-0.4, -0.3, 0, 0.56}, {0.66, -0.26, 0.15, 0.42}, {0.08, 0.66, -0.1, 0.4}, {-0.68, 0.36, 0.46, 0.25}}};
    constexpr double sharpness = 1.1;
    glm::dvec4 sum{0};
    for (const glm::dvec4& blob : blobs) {
        const glm::dvec3 offset = (point - glm::dvec3{blob}) / blob.w;
        const double value = std::exp(sharpness * (1 - glm::dot(offset, offset)));
        sum += glm::dvec4{-2 * sharpness * value / blob.w * offset, value};
    }
    return sum;
}

Mesh makeBlobs(int cells) {
    constexpr int minCells = 6;
    constexpr int maxCells = 256;
    constexpr double halfExtent = 1.5; // of the grid, which is centred on the origin
    cells = std::clamp(cells, minCells, maxCells);
    const auto gridToPosition = [cells](const glm::dvec3& node) {
        return (2.0 * node / double(cells) - 1.0) * halfExtent;
    };
    Mesh mesh;
    IndexTable<3> cellVertices;
    const auto addCorner = [&](const glm::uvec3& cell) {
        const auto newIndex = static_cast<Index>(mesh.positions.values.size());
        mesh.positions.indices.push_back(cellVertices.insert({cell.x, cell.y, cell.z}, newIndex));
        if (mesh.positions.indices.back() != newIndex) return;
        const glm::dvec3 position = projectOntoBlobs(gridToPosition(glm::dvec3{cell} + 0.5));
        mesh.positions.values.emplace_back(position);
        mesh.normals.values.emplace_back(-glm::normalize(glm::dvec3{blobField(position)}));
    };
    // Each grid edge that the surface crosses gets a quad, between the four cells around it.
    for (int nodeIndex = 0; nodeIndex < cells * cells * cells; ++nodeIndex) {
        const glm::ivec3 node{nodeIndex % cells, nodeIndex / cells % cells, nodeIndex / cells / cells};
        const bool inside = blobField(gridToPosition(node)).w > 1;
        for (int axis = 0; axis < 3; ++axis) {
            std::array<glm::ivec3, 3> steps{};
            for (int i = 0; i < 3; ++i) steps.at(static_cast<std::size_t>(i))[(axis + i) % 3] = 1;
            if (inside == (blobField(gridToPosition(node + steps[0])).w > 1)) continue;
            if (!inside) std::swap(steps[1], steps[2]);
            for (const glm::ivec3& cell : {node, node - steps[1], node - steps[1] - steps[2], node - steps[2]})
                addCorner(cell);
            mesh.faceStarts.push_back(static_cast<Index>(mesh.positions.indices.size()));
        }
    }
    mesh.normals.indices = mesh.positions.indices;
    mesh.smoothing = Smoothing::Numbers;
    mesh.faceGroups.assign(mesh.faceCount(), 1);
    return mesh;
}

} // namespace shadelab
