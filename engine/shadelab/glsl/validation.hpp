#pragma once

// glslang, the reference compiler, says whether a shader is valid in its own dialect.

#include <shadelab/glsl/shader_text.hpp>

namespace shadelab::glsl {

enum class Stage { Vertex, Fragment, Compute };

struct Verdict {
    std::string errors;                         ///< each at its file and line; empty if it is valid
    std::vector<std::string> unknownExtensions; ///< that it asks for and glslang lacks, which may be their cause
};

/// It is valid if it is so for OpenGL or for Vulkan. With `whole`, it must link too.
Verdict validate(const ShaderText& shader, Stage stage, bool whole);

} // namespace shadelab::glsl
