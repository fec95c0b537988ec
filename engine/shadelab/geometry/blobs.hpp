#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// The blobs' implicit function. xyz is its gradient, and w is its value, which is 1 on the surface and greater inside.
glm::dvec4 blobField(const glm::dvec3& point);

/// A mesh of the isosurface of `blobField`, on a grid with `cells` cells along each axis (clamped to between 6 and
/// 256). Its normals come from the gradient.
Mesh makeBlobs(int cells);

} // namespace shadelab
