#include <shadelab/core/memory.hpp>
#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/normals.hpp>
#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/geometry/triangulate.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace shadelab {
namespace {

/// Whether every attribute is indexed exactly as the positions are, as in glTF and in most large scans.
bool positionsAreVertices(const Mesh& mesh, const Attribute<glm::vec3>& normals) {
    const auto matchesPositions = [&](const auto& attribute) {
        return attribute.empty() ||
               (attribute.values.size() == mesh.positions.values.size() && attribute.indices == mesh.positions.indices);
    };
    return matchesPositions(mesh.uvs) && matchesPositions(mesh.secondUvs) && matchesPositions(mesh.colors) &&
           matchesPositions(mesh.alphas) && matchesPositions(normals);
}

/// Merges corners with the same attribute indices into one vertex. Returns a representative corner for each vertex.
std::vector<Index> weldCorners(const Mesh& mesh, const Attribute<glm::vec3>& normals,
                               std::vector<Index>& cornerVertices) {
    using Table = IndexTable<5>;
    const auto keyOf = [&](Index corner) -> Table::Key {
        return {mesh.positions.indices[corner], normals.indices[corner], mesh.uvs.indexAt(corner),
                mesh.secondUvs.indexAt(corner), mesh.colors.indexAt(corner)}; // alpha is indexed like colour
    };
    // Most positions map to a single vertex, and at a hard edge most normals do, so two arrays are tried first. Only
    // the remaining corners, such as those on UV seams, need the hash table.
    std::vector<Index> vertexOfPosition = largeVector(mesh.positions.values.size(), noIndex);
    std::vector<Index> vertexOfNormal = largeVector(normals.values.size(), noIndex);
    Table remaining;
    std::vector<Index> vertexCorners;
    reserveLarge(vertexCorners, mesh.cornerCount());
    cornerVertices = largeVector<Index>(mesh.cornerCount());
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
        const auto newVertex = static_cast<Index>(vertexCorners.size());
        const auto tryVertex = [&](Index& vertex) {
            if (vertex == noIndex) vertex = newVertex;
            cornerVertices[corner] = vertex;
            return vertex == newVertex || sameWords(keyOf(vertexCorners[vertex]), keyOf(corner));
        };
        if (!tryVertex(vertexOfPosition[mesh.positions.indices[corner]]) &&
            !tryVertex(vertexOfNormal[normals.indices[corner]]))
            cornerVertices[corner] = remaining.insert(keyOf(corner), newVertex);
        if (cornerVertices[corner] == newVertex) vertexCorners.push_back(corner);
    }
    return vertexCorners;
}

template <class Value>
std::vector<Value> valuesAt(const Attribute<Value>& attribute, std::span<const Index> corners, const Value& missing) {
    if (attribute.empty()) return {};
    std::vector<Value> values;
    reserveLarge(values, corners.size());
    for (const Index corner : corners)
        values.push_back(attribute.indices[corner] == noIndex ? missing : attribute.at(corner));
    return values;
}

template <class Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const Index> indices) {
    if (values.empty()) return {};
    std::vector<Value> gathered;
    gathered.reserve(indices.size());
    for (const Index index : indices) gathered.push_back(values[index]);
    return gathered;
}

/// A mesh with copies of these vertices, and no triangles yet.
TriangleMesh gatherVertices(const TriangleMesh& source, std::span<const Index> vertices) {
    TriangleMesh out;
    out.positions = gather(source.positions, vertices);
    out.normals = gather(source.normals, vertices);
    out.uvs = gather(source.uvs, vertices);
    out.tangents = gather(source.tangents, vertices);
    out.secondUvs = gather(source.secondUvs, vertices);
    out.alphas = gather(source.alphas, vertices);
    out.colors = gather(source.colors, vertices);
    return out;
}

/// Fills in the triangles and their material ranges. `out.cornerVertices` must be set already.
void triangulateFaces(const Mesh& mesh, TriangleMesh& out) {
    std::vector<Index> order;
    if (!std::ranges::is_sorted(mesh.faceSlots)) {
        order.resize(mesh.faceCount());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](Index face) { return mesh.faceSlots[face]; });
    }
    reserveLarge(out.triangles, mesh.triangleCount());
    reserveLarge(out.triangleFaces, mesh.triangleCount());
    const std::vector<Index>& vertices = out.cornerVertices;
    std::vector<Index> corners;
    for (Index rank = 0; rank < mesh.faceCount(); ++rank) {
        const Index face = order.empty() ? rank : order[rank];
        if (out.ranges.empty() || out.ranges.back().slot != mesh.slotOf(face)) {
            out.ranges.push_back({.slot = mesh.slotOf(face), .first = static_cast<Index>(out.triangles.size())});
        }
        corners.clear();
        triangulate(mesh, face, corners);
        for (std::size_t i = 0; i < corners.size(); i += 3) {
            out.triangles.emplace_back(vertices[corners[i]], vertices[corners[i + 1]], vertices[corners[i + 2]]);
            out.triangleFaces.push_back(face);
            ++out.ranges.back().count;
        }
    }
}

} // namespace

TriangleMesh buildTriangles(const Mesh& mesh, const NormalOptions& options, bool usesAllPositions) {
    TriangleMesh out;
    if (Attribute<glm::vec3> normals = cornerNormals(mesh, options);
        usesAllPositions && positionsAreVertices(mesh, normals)) {
        out.positions = mesh.positions.values;
        out.normals = std::move(normals.values);
        if (!mesh.uvs.empty()) out.uvs = mesh.uvs.values;
        if (!mesh.secondUvs.empty()) out.secondUvs = mesh.secondUvs.values;
        if (!mesh.colors.empty()) out.colors = mesh.colors.values;
        if (!mesh.alphas.empty()) out.alphas = mesh.alphas.values;
        out.cornerVertices = std::move(normals.indices);
    } else {
        const std::vector<Index> corners = weldCorners(mesh, normals, out.cornerVertices);
        out.positions = valuesAt(mesh.positions, corners, glm::vec3{0});
        out.normals = valuesAt(normals, corners, glm::vec3{0});
        out.uvs = valuesAt(mesh.uvs, corners, glm::vec2{0});
        out.secondUvs = valuesAt(mesh.secondUvs, corners, glm::vec2{0});
        out.alphas = valuesAt(mesh.alphas, corners, glm::vec1{1});
        out.colors = valuesAt(mesh.colors, corners, glm::vec3{1});
    }
    triangulateFaces(mesh, out);
    return out;
}

TriangleMesh withTangents(const Mesh& mesh, const TriangleMesh& base, std::span<const glm::vec4> tangents) {
    IndexTable<5> vertexIndices{base.positions.size()};
    std::vector<Index> sources;
    std::vector<glm::vec4> vertexTangents;
    std::vector<Index> cornerVertices(mesh.cornerCount());
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
        const Index source = base.cornerVertices[corner];
        const glm::uvec4 bits = glm::floatBitsToUint(tangents[corner]);
        cornerVertices[corner] =
            vertexIndices.insert({source, bits.x, bits.y, bits.z, bits.w}, static_cast<Index>(sources.size()));
        if (cornerVertices[corner] < sources.size()) continue;
        sources.push_back(source);
        vertexTangents.push_back(tangents[corner]);
    }
    TriangleMesh out = gatherVertices(base, sources);
    out.tangents = std::move(vertexTangents);
    out.cornerVertices = std::move(cornerVertices);
    triangulateFaces(mesh, out);
    return out;
}

TriangleMesh separateFaces(const Mesh& mesh, const TriangleMesh& shared) {
    TriangleMesh out = gatherVertices(shared, shared.cornerVertices);
    out.cornerVertices.resize(mesh.cornerCount());
    std::iota(out.cornerVertices.begin(), out.cornerVertices.end(), 0);
    triangulateFaces(mesh, out);
    return out;
}

} // namespace shadelab
