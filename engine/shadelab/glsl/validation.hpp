#pragma once

// Runs glslang, the reference compiler.

#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/glsl/stage.hpp>

#include <string>
#include <vector>

namespace shadelab::glsl {

/// The API that a shader is written for. Each has rules of its own.
enum class Client { OpenGl, Vulkan, OpenGlSpirV };

struct Verdict {
    std::string errors;                           ///< each with its file and line; empty if the shader is valid
    std::string firstError{};                     ///< in glslang's own words
    Origin origin{};                              ///< of that error
    std::vector<std::string> unknownExtensions{}; ///< those that glslang lacks, wholly or in part
};

/// With `whole`, the shader must also link. For SPIR-V, its version must be one that `hasSpirV` accepts.
Verdict validate(const ShaderText& shader, Stage stage, bool whole, Client client = Client::OpenGl);

/// Whether glslang can compile this dialect for a client of SPIR-V. For any other, it fails to parse its own built-in
/// declarations, and prints them all.
bool hasSpirV(const Dialect& dialect, Client client);

} // namespace shadelab::glsl
