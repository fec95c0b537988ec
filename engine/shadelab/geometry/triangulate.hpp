#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// Splits a face of n corners into n - 2 triangles with the same winding, and appends their corners. A convex face
/// becomes a fan from its first corner, as OpenGL draws a polygon.
void triangulate(const Mesh& mesh, Index face, std::vector<Index>& corners);

} // namespace shadelab
