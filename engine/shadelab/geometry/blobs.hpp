#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// The blobs' function: its gradient in xyz, and in w its value, which is 1 on the surface and more inside.
glm::dvec4 blobField(const glm::dvec3& point);

/// The surface of `blobField`, sampled on a grid of `cells` a side (at most 256). Its normals are the gradient.
Mesh makeBlobs(int cells);

} // namespace shadelab
