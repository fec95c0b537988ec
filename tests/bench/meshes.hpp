#pragma once

#include <shadelab/geometry/mesh.hpp>

#include <string>

namespace shadelab::bench {

/// A closed tube along a trefoil, with about this many triangles, in one smoothing group and with no normals.
Mesh knot(std::int64_t triangles);
std::string objOf(const Mesh& mesh);
std::string binaryFbxOf(const Mesh& mesh);

} // namespace shadelab::bench
