#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// Cuts a face of n corners into n - 2 triangles that wind as it does, and appends their corners.
/// A convex face becomes a fan from its first corner, as OpenGL draws a polygon.
void triangulate(const Mesh& mesh, Index face, std::vector<Index>& corners);

} // namespace shadelab
