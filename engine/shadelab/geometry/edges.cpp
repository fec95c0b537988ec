#include <shadelab/geometry/disjoint_sets.hpp>
#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/index_table.hpp>

namespace shadelab {

std::vector<Edge> edgesOf(const Mesh& mesh, const TriangleMesh& drawn) {
    const std::vector<Index> welded = weld(drawn.positions);
    const auto agree = [&](Index a, Index b) { return glm::dot(drawn.normals[a], drawn.normals[b]) > 0.9999F; };
    std::vector<Edge> edges;
    IndexTable<2> known{mesh.cornerCount() / 2};
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            glm::uvec2 ends{drawn.cornerVertices[corner], drawn.cornerVertices[mesh.nextCorner(face, corner)]};
            if (welded[ends.x] == welded[ends.y]) continue;
            if (welded[ends.x] > welded[ends.y]) std::swap(ends.x, ends.y);
            const Index number = known.insert({welded[ends.x], welded[ends.y]}, static_cast<Index>(edges.size()));
            if (number == edges.size()) {
                edges.push_back({ends, face, noIndex, false});
                continue;
            }
            Edge& edge = edges[number];
            edge.otherFace = face;
            edge.hard = edge.hard || !agree(edge.vertices.x, ends.x) || !agree(edge.vertices.y, ends.y);
        }
    }
    return edges;
}

std::vector<Index> smoothRegions(const Mesh& mesh, const TriangleMesh& drawn) {
    DisjointSets regions{mesh.faceCount()};
    for (const Edge& edge : edgesOf(mesh, drawn)) {
        if (edge.otherFace != noIndex && !edge.hard) regions.join(edge.face, edge.otherFace);
    }
    std::vector<Index> numbers(mesh.faceCount());
    Index count = 0;
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        const Index first = regions.find(face);
        if (first == face) continue;
        if (numbers[first] == 0) numbers[first] = ++count;
        numbers[face] = numbers[first];
    }
    return numbers;
}

} // namespace shadelab
