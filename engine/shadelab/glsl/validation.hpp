#pragma once

// Validates a shader in its own dialect with glslang, the reference compiler.

#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/glsl/stage.hpp>

#include <string>
#include <vector>

namespace shadelab::glsl {

struct Verdict {
    std::string errors;                         ///< each with its file and line; empty if the shader is valid
    std::vector<std::string> unknownExtensions; ///< extensions that glslang lacks, which may be the cause of the errors
};

/// A shader is valid if glslang accepts it for either OpenGL or Vulkan. With `whole`, it must also link.
Verdict validate(const ShaderText& shader, Stage stage, bool whole);

} // namespace shadelab::glsl
