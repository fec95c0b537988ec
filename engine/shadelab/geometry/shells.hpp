#pragma once

#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// What a mesh's connected pieces enclose.
struct Shells {
    bool closed = false;       ///< every edge is walked as often one way as the other
    std::size_t insideOut = 0; ///< closed pieces of negative volume
};

Shells shellsOf(const Mesh& mesh);

} // namespace shadelab
