#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/mesh.hpp>
#include <shadelab/geometry/welder.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace shadelab {
namespace {

bool isFinite(const glm::dvec3& position) {
    return std::isfinite(position.x + position.y + position.z);
}

/// Removes each point primitive whose position is not finite.
void dropBrokenPoints(Mesh& mesh) {
    std::vector<Index> kept;
    for (Index point = 0; point < mesh.faceCount(); ++point) {
        if (isFinite(mesh.positions.at(mesh.faceStarts[point]))) kept.push_back(point);
    }
    const auto compact = [&](std::vector<Index>& items, std::size_t stride) {
        if (items.empty()) return;
        for (std::size_t i = 0; i < stride * kept.size(); ++i) items[i] = items[stride * kept[i / stride] + i % stride];
        items.resize(stride * kept.size());
    };
    for (auto* corners : {&mesh.positions.indices, &mesh.normals.indices, &mesh.uvs.indices, &mesh.secondUvs.indices,
                          &mesh.colors.indices, &mesh.alphas.indices})
        compact(*corners, 3);
    compact(mesh.faceSlots, 1);
    compact(mesh.faceGroups, 1);
    mesh.faceStarts.resize(kept.size() + 1);
}

template <class Position>
UsedPositions findUsedPositions(std::span<const Position> positions, std::span<const Index> indices) {
    std::vector<std::uint8_t> isUsed(positions.size());
    for (const Index index : indices) isUsed[index] = 1;
    UsedPositions used;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (isUsed[i] != 0 && isFinite(positions[i])) used.bounds.add(positions[i]);
        used.all = used.all && isUsed[i] != 0;
    }
    return used;
}

template <class Value>
void checkAttribute(const Attribute<Value>& attribute, Index corners, const char* name, bool optional) {
    if (optional && attribute.empty()) return;
    if (attribute.indices.size() != corners)
        fail("a mesh has {} {}s for {} corners", attribute.indices.size(), name, corners);
    for (const Index index : attribute.indices) {
        if (index >= attribute.values.size() && (!optional || index != noIndex)) {
            fail("a face uses {} {}, but there are only {}", name, index, attribute.values.size());
        }
    }
}

} // namespace

void setTriangleFaces(Mesh& mesh) {
    mesh.faceStarts = largeVector<Index>(mesh.positions.indices.size() / 3 + 1);
    for (Index face = 0; face < mesh.faceStarts.size(); ++face) mesh.faceStarts[face] = 3 * face;
}

void setPositions(Mesh& mesh, std::span<const glm::dvec3> positions) {
    constexpr double maxOffsetInRadii = 16;
    const Bounds bounds = findUsedPositions(positions, std::span<const Index>{mesh.positions.indices}).bounds;
    // A mesh near the origin loses no significant precision as floats, so it keeps the file's coordinates.
    mesh.origin = glm::length(bounds.center()) > maxOffsetInRadii * bounds.radius() ? bounds.center() : glm::dvec3{0};
    mesh.positions.values.resize(positions.size());
    std::ranges::transform(positions, mesh.positions.values.begin(),
                           [&](const glm::dvec3& position) { return glm::vec3{position - mesh.origin}; });
}

UsedPositions usedPositions(const Mesh& mesh) {
    return findUsedPositions<glm::vec3>(mesh.positions.values, mesh.positions.indices);
}

glm::dvec3 areaVector(const Mesh& mesh, Index face) {
    const Index first = mesh.faceStarts[face];
    const glm::dvec3 pivot = mesh.positions.at(first);
    glm::dvec3 sum{0};
    for (Index corner = first + 2; corner < mesh.faceStarts[face + 1]; ++corner) {
        sum += glm::cross(glm::dvec3{mesh.positions.at(corner - 1)} - pivot,
                          glm::dvec3{mesh.positions.at(corner)} - pivot);
    }
    return sum * 0.5;
}

std::size_t dropBrokenNormals(Mesh& mesh) {
    for (glm::vec3& normal : mesh.normals.values) {
        const double length = glm::length(glm::dvec3{normal});
        normal = length > 0 && std::isfinite(length) ? glm::vec3{glm::dvec3{normal} / length} : glm::vec3{0};
    }
    std::size_t dropped = 0;
    for (Index& index : mesh.normals.indices) {
        if (index == noIndex || mesh.normals.values[index] != glm::vec3{0}) continue;
        index = noIndex;
        ++dropped;
    }
    return dropped;
}

std::size_t dropBrokenVertices(Mesh& mesh) {
    std::vector<glm::vec3>& positions = mesh.positions.values;
    if (std::ranges::all_of(positions, isFinite)) return 0;
    if (mesh.primitive == Primitive::Points) dropBrokenPoints(mesh);
    std::vector<bool> used(positions.size());
    for (const Index index : mesh.positions.indices) used.at(index) = true;
    std::size_t dropped = 0;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        if (used[i] || isFinite(positions[i])) continue;
        positions[i] = glm::vec3{0};
        ++dropped;
    }
    return dropped;
}

void separateNormals(Mesh& mesh) {
    if (mesh.normals.empty() || mesh.normals.indices == mesh.positions.indices) return;
    IndexTable<2> newIndices{mesh.positions.values.size()};
    std::vector<glm::vec3> values;
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
        Index& index = mesh.normals.indices[corner];
        if (index == noIndex) continue;
        const Index newIndex =
            newIndices.insert({mesh.positions.indices[corner], index}, static_cast<Index>(values.size()));
        if (newIndex == values.size()) values.push_back(mesh.normals.values[index]);
        index = newIndex;
    }
    mesh.normals.values = std::move(values);
}

bool dropBrokenTangents(Mesh& mesh) {
    const auto isValid = [&](Index index) {
        if (index >= mesh.tangents.values.size()) return false;
        const glm::vec3 tangent = mesh.tangents.values[index];
        return isFinite(tangent) && tangent != glm::vec3{0};
    };
    if (std::ranges::all_of(mesh.tangents.indices, isValid)) return false;
    mesh.tangents = {};
    return true;
}

bool hasNormals(const Mesh& mesh, Index face) {
    for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
        if (mesh.normals.indexAt(corner) == noIndex) return false;
    }
    return true;
}

std::vector<Index> weld(std::span<const glm::vec3> positions) {
    Welder<glm::vec3> welder{positions.size()};
    std::vector<Index> firstIndices;
    std::vector<Index> welded = largeVector<Index>(positions.size());
    reserveLarge(firstIndices, positions.size());
    for (Index i = 0; i < positions.size(); ++i) {
        const Index number = welder.numberOf(positions[i]);
        if (number == firstIndices.size()) firstIndices.push_back(i);
        welded[i] = firstIndices[number];
    }
    return welded;
}

void checkMesh(const Mesh& mesh) {
    const Index faces = mesh.faceCount();
    for (Index face = 0; face < faces; ++face) {
        if (mesh.faceStarts[face + 1] < std::size_t{3} + mesh.faceStarts[face]) fail("a face has fewer than 3 corners");
    }
    if (mesh.triangleCount() > limits::triangles) {
        fail("a mesh has {} triangles, and the limit is {}", mesh.triangleCount(), limits::triangles);
    }
    checkAttribute(mesh.positions, mesh.cornerCount(), "vertex", false);
    checkAttribute(mesh.normals, mesh.cornerCount(), "normal", true);
    if (!mesh.tangents.empty()) checkAttribute(mesh.tangents, mesh.cornerCount(), "tangent", false);
    checkAttribute(mesh.uvs, mesh.cornerCount(), "texture coordinate", true);
    checkAttribute(mesh.secondUvs, mesh.cornerCount(), "texture coordinate", true);
    checkAttribute(mesh.alphas, mesh.cornerCount(), "alpha", true);
    checkAttribute(mesh.colors, mesh.cornerCount(), "colour", true);
    for (const glm::vec3& position : mesh.positions.values) {
        const glm::dvec3 absolute = glm::dvec3{position} + mesh.origin;
        if (!glm::all(glm::lessThan(glm::abs(absolute), glm::dvec3{limits::coordinate}))) {
            fail("a vertex is at ({}, {}, {}); coordinates are numbers within {:g} of the origin", absolute.x,
                 absolute.y, absolute.z, limits::coordinate);
        }
    }
    const bool grouped = mesh.smoothing == Smoothing::Numbers || mesh.smoothing == Smoothing::Masks;
    if ((grouped && mesh.faceGroups.size() != faces) ||
        (mesh.smoothing == Smoothing::Edges && mesh.softEdges.size() != mesh.cornerCount()) ||
        (!mesh.faceSlots.empty() && mesh.faceSlots.size() != faces)) {
        fail("a mesh's smoothing or materials do not match its {} faces", faces);
    }
}

} // namespace shadelab
