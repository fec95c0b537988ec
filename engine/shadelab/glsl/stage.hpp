#pragma once

namespace shadelab::glsl {

enum class Stage { Vertex, Fragment, Compute };

/// A version of GLSL, as a `#version` names it.
struct Dialect {
    int version = 0; ///< 0 for a shader that has no `#version`
    bool es = false;
};

} // namespace shadelab::glsl
