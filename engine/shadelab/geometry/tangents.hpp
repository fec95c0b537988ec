#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

struct TriangleMesh;

/// How a normal map lies on a mesh, which decides where its tangents point.
struct TangentOptions {
    bool secondUvs = false;
    glm::vec2 rightwards{1, 0}; ///< the unit direction, in texture coordinates, of the image's x axis
    bool mirrored = false;      ///< the map's transform reflects the image

    bool operator==(const TangentOptions&) const = default;
};

/// For each corner of the mesh, a unit tangent at right angles to the normal as drawn. Its w is 1 or -1, and the
/// bitangent is w * cross(normal, tangent). They are the file's own if it has any, and else MikkTSpace's.
/// `drawn` must have texture coordinates.
std::vector<glm::vec4> cornerTangents(const Mesh& mesh, const TriangleMesh& drawn, const TangentOptions& options);

} // namespace shadelab
