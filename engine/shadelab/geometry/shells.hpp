#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// Whether a mesh's connected components are watertight, and which way they face.
struct Shells {
    bool closed = false;       ///< every edge is traversed equally often in both directions
    std::size_t insideOut = 0; ///< the number of closed components with a negative signed volume
};

Shells shellsOf(const Mesh& mesh);

} // namespace shadelab
