// MikkTSpace tangents, which normal map bakers use (Mikkelsen, "Simulation of Wrinkled Surfaces Revisited", 2008).
// Each triangle's dP/du is projected into the tangent plane of each of its corners. Those are averaged, weighted by
// angle, over the corners that agree in position, normal, texture coordinates and handedness.

#include <shadelab/geometry/index_table.hpp>
#include <shadelab/geometry/tangents.hpp>
#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/geometry/vectors.hpp>

namespace shadelab {
namespace {

/// Projects `vector` onto the plane perpendicular to `normal`, and normalises it. Returns zero if that is degenerate.
glm::dvec3 projectOntoPlane(const glm::dvec3& vector, const glm::dvec3& normal) {
    return normalizeOr(vector - glm::dot(vector, normal) * normal, {});
}

glm::vec4 unitTangent(const glm::dvec3& vector, const glm::dvec3& normal, bool rightHanded) {
    constexpr double maxAxisCosine = 0.9; // the fallback axis must not be nearly parallel to the normal
    glm::dvec3 tangent = projectOntoPlane(vector, normal);
    if (tangent == glm::dvec3{0})
        tangent =
            projectOntoPlane(std::abs(normal.x) < maxAxisCosine ? glm::dvec3{1, 0, 0} : glm::dvec3{0, 1, 0}, normal);
    return {tangent, rightHanded ? 1 : -1};
}

/// For each vertex, the index of the first one with the same position, normal and texture coordinates.
std::vector<Index> weldedVertices(const TriangleMesh& drawn, std::span<const glm::vec2> uvs) {
    IndexTable<8> firstVertices{uvs.size()};
    std::vector<Index> welded(uvs.size());
    for (Index vertex = 0; vertex < welded.size(); ++vertex) {
        const glm::uvec3 p = glm::floatBitsToUint(drawn.positions[vertex] + 0.0F); // adding 0 turns -0 into 0
        const glm::uvec3 n = glm::floatBitsToUint(drawn.normals[vertex] + 0.0F);
        const glm::uvec2 uv = glm::floatBitsToUint(uvs[vertex] + 0.0F);
        welded[vertex] = firstVertices.insert({p.x, p.y, p.z, n.x, n.y, n.z, uv.x, uv.y}, vertex);
    }
    return welded;
}

/// The triangle's two edges from its first corner, in texture coordinates.
glm::dmat2 uvEdgesOf(const glm::uvec3& triangle, std::span<const glm::vec2> uvs) {
    const glm::dvec2 first = uvs[triangle.x];
    return {glm::dvec2{uvs[triangle.y]} - first, glm::dvec2{uvs[triangle.z]} - first};
}

std::vector<glm::vec4> mikkTangents(const Mesh& mesh, const TriangleMesh& drawn, const TangentOptions& options) {
    const std::vector<glm::vec2>& uvs = options.secondUvs && !drawn.secondUvs.empty() ? drawn.secondUvs : drawn.uvs;
    const std::vector<Index> welded = weldedVertices(drawn, uvs);
    std::vector<double> uvAreas(mesh.faceCount()); // signed, and per polygon so that each has one handedness
    for (std::size_t t = 0; t < drawn.triangles.size(); ++t)
        uvAreas[drawn.triangleFaces[t]] += glm::determinant(uvEdgesOf(drawn.triangles[t], uvs));

    std::vector<glm::vec3> sums(2 * uvs.size());
    const auto sumAt = [&](Index vertex, bool rightHanded) -> glm::vec3& {
        return sums[2 * std::size_t{welded[vertex]} + (rightHanded ? 1 : 0)];
    };
    for (std::size_t t = 0; t < drawn.triangles.size(); ++t) {
        const glm::uvec3& triangle = drawn.triangles[t];
        const glm::dmat2 uvEdges = uvEdgesOf(triangle, uvs);
        if (glm::determinant(uvEdges) == 0) continue;
        const glm::dmat3 p{glm::dvec3{drawn.positions[triangle.x]}, glm::dvec3{drawn.positions[triangle.y]},
                           glm::dvec3{drawn.positions[triangle.z]}};
        const glm::dvec2 edgeWeights = glm::inverse(uvEdges) * glm::dvec2{options.imageXAxis};
        const glm::dvec3 dPdu = edgeWeights.x * (p[1] - p[0]) + edgeWeights.y * (p[2] - p[0]);
        for (int i = 0; i < 3; ++i) {
            const glm::dvec3 normal = drawn.normals[triangle[i]];
            const double cosine = glm::dot(projectOntoPlane(p[(i + 1) % 3] - p[i], normal),
                                           projectOntoPlane(p[(i + 2) % 3] - p[i], normal));
            sumAt(triangle[i], uvAreas[drawn.triangleFaces[t]] > 0) +=
                std::acos(glm::clamp(cosine, -1.0, 1.0)) * projectOntoPlane(dPdu, normal);
        }
    }

    std::vector<glm::vec4> tangents(mesh.cornerCount());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            const Index vertex = drawn.cornerVertices[corner];
            // A face with no area in texture space takes its handedness from its neighbours.
            const bool rightHanded = uvAreas[face] != 0 ? uvAreas[face] > 0 : sumAt(vertex, false) == glm::vec3{0};
            tangents[corner] =
                unitTangent(sumAt(vertex, rightHanded), drawn.normals[vertex], rightHanded != options.mirrored);
        }
    }
    return tangents;
}

} // namespace

std::vector<glm::vec4> cornerTangents(const Mesh& mesh, const TriangleMesh& drawn, const TangentOptions& options) {
    if (mesh.tangents.empty()) return mikkTangents(mesh, drawn, options);
    std::vector<glm::vec4> tangents(mesh.cornerCount());
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
        const glm::vec4& fileTangent = mesh.tangents.at(corner);
        tangents[corner] =
            unitTangent(glm::vec3{fileTangent}, drawn.normals[drawn.cornerVertices[corner]], fileTangent.w >= 0);
    }
    return tangents;
}

} // namespace shadelab
