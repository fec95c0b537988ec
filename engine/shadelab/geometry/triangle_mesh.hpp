#pragma once

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/geometry/normal_options.hpp>

namespace shadelab {

/// A run of triangles with one material.
struct SlotRange {
    Index slot = 0;
    Index first = 0;
    Index count = 0;
};

/// An indexed triangle list, ready to draw. The triangles are sorted by material, and all attributes share one index.
struct TriangleMesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec2> uvs;      ///< may be empty, as may the four attributes below
    std::vector<glm::vec4> tangents; ///< see `cornerTangents`
    std::vector<glm::vec2> secondUvs;
    std::vector<glm::vec3> colors;
    std::vector<glm::vec1> alphas;
    std::vector<glm::uvec3> triangles;
    std::vector<SlotRange> ranges;
    std::vector<Index> triangleFaces;  ///< the face that each triangle came from
    std::vector<Index> cornerVertices; ///< the vertex that each corner of the source became
};

/// If `usesAllPositions` says that no position is unused, the vertex arrays can often be copied without reindexing.
TriangleMesh buildTriangles(const Mesh& mesh, const NormalOptions& options, bool usesAllPositions = false);

/// The same triangles with a tangent for each corner of the source. A vertex is split where its corners' tangents
/// differ.
TriangleMesh withTangents(const Mesh& mesh, const TriangleMesh& base, std::span<const glm::vec4> tangents);

/// The same triangles with no vertex shared between faces: vertex i is corner i of the source.
TriangleMesh separateFaces(const Mesh& mesh, const TriangleMesh& shared);

} // namespace shadelab
