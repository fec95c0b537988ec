#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>

namespace shadelab {

/// An edge of the source polygons, once however many faces share it.
struct Edge {
    glm::uvec2 vertices; ///< of the triangle mesh
    Index face;
    Index otherFace; ///< `noIndex` at a border
    bool hard;       ///< the normals jump across it
};

std::vector<Edge> edgesOf(const Mesh& mesh, const TriangleMesh& drawn);

/// For each face, a number from 1 that it shares with the faces that soft edges join it to; 0 if there are none.
std::vector<Index> smoothRegions(const Mesh& mesh, const TriangleMesh& drawn);

} // namespace shadelab
