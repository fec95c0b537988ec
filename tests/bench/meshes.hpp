#pragma once

#include <shadelab/geometry/mesh.hpp>

#include <string>

namespace shadelab::bench {

/// A closed tube along a trefoil, with about this many triangles, in one smoothing group and with no normals.
Mesh knot(std::int64_t triangles);
std::string objOf(const Mesh& mesh);

/// A binary file of a mesh of triangles, in the format of this extension: fbx, glb, ply or stl.
std::string fileOf(const Mesh& mesh, std::string_view extension);

/// A GLB with normals, in which each vertex follows four of 32 joints, and a clip of a second moves them all.
std::string skinnedGlbOf(const Mesh& mesh);

/// A GLB of a ball whose material has all five of glTF's maps, as PNG files of this many pixels a side.
std::string mappedGlb(int side);

} // namespace shadelab::bench
