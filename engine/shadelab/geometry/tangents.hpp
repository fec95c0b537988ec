#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

struct TriangleMesh;

/// How a normal map is mapped onto a mesh, which determines the direction of the tangents.
struct TangentOptions {
    bool secondUvs = false;
    glm::vec2 imageXAxis{1, 0}; ///< the unit direction, in texture coordinates, of the image's x axis
    bool mirrored = false;      ///< the map's transform reflects the image

    bool operator==(const TangentOptions&) const = default;
};

/// A unit tangent for each corner of the mesh, perpendicular to its normal in `drawn`. w is 1 or -1, and the bitangent
/// is w * cross(normal, tangent). The file's tangents are used if it has any; otherwise MikkTSpace tangents are
/// computed. `drawn` must have texture coordinates.
std::vector<glm::vec4> cornerTangents(const Mesh& mesh, const TriangleMesh& drawn, const TangentOptions& options);

} // namespace shadelab
