#include <shadelab/geometry/disjoint_sets.hpp>
#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/index_table.hpp>

namespace shadelab {

std::vector<Edge> edgesOf(const Mesh& mesh, const TriangleMesh& drawn) {
    constexpr float minEqualCosine = 0.9999F; // normals within about 0.8 degrees count as equal
    const std::vector<Index> welded = weld(drawn.positions);
    const auto normalsMatch = [&](Index a, Index b) {
        return glm::dot(drawn.normals[a], drawn.normals[b]) > minEqualCosine;
    };
    std::vector<Edge> edges;
    IndexTable<2> edgeIndices{mesh.cornerCount() / 2};
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            glm::uvec2 ends{drawn.cornerVertices[corner], drawn.cornerVertices[mesh.nextCorner(face, corner)]};
            if (welded[ends.x] == welded[ends.y]) continue;
            if (welded[ends.x] > welded[ends.y]) std::swap(ends.x, ends.y);
            const Index index = edgeIndices.insert({welded[ends.x], welded[ends.y]}, static_cast<Index>(edges.size()));
            if (index == edges.size()) {
                edges.push_back({.vertices = ends, .face = face, .otherFace = noIndex, .hard = false});
                continue;
            }
            Edge& edge = edges[index];
            edge.otherFace = face;
            edge.hard = edge.hard || !normalsMatch(edge.vertices.x, ends.x) || !normalsMatch(edge.vertices.y, ends.y);
        }
    }
    return edges;
}

std::vector<Index> smoothRegions(const Mesh& mesh, const TriangleMesh& drawn) {
    DisjointSets regions{mesh.faceCount()};
    for (const Edge& edge : edgesOf(mesh, drawn)) {
        if (edge.otherFace != noIndex && !edge.hard) regions.join(edge.face, edge.otherFace);
    }
    std::vector<Index> groups(mesh.faceCount());
    Index count = 0;
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index root = regions.find(face);
        if (root == face) continue;
        if (groups[root] == 0) groups[root] = ++count;
        groups[face] = groups[root];
    }
    return groups;
}

} // namespace shadelab
