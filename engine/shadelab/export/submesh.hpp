#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>

namespace shadelab {

/// The faces of one material, with only the vertices that they use.
struct Submesh {
    std::vector<Index> vertices; ///< indices into the arrays of the `TriangleMesh`
    std::vector<Index> indices;  ///< into `vertices`: three for a triangle, two for a line, and one for a point
};

/// A triangle that repeats a vertex or another triangle gets vertices of its own, because Blender would drop it.
Submesh submeshOf(const TriangleMesh& drawn, const SlotRange& range, Primitive primitive);

} // namespace shadelab
