#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>

namespace shadelab {

/// An edge of the source polygons. It is listed once, however many faces share it.
struct Edge {
    glm::uvec2 vertices; ///< indices into the triangle mesh's vertices
    Index face;
    Index otherFace; ///< `noIndex` for a boundary edge
    bool hard;       ///< whether the normals are discontinuous across it
};

std::vector<Edge> edgesOf(const Mesh& mesh, const TriangleMesh& drawn);

/// A smoothing group for each face, numbered from 1. Faces that are connected by soft edges share a group, and a face
/// that is connected to no other gets 0.
std::vector<Index> smoothRegions(const Mesh& mesh, const TriangleMesh& drawn);

} // namespace shadelab
