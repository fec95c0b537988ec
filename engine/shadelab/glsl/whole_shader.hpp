#pragma once

// Rebuilds the shader that `#include_shader` names as its own compiler would see it, so that glslang can validate it.

#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/glsl/validation.hpp>

#include <set>

namespace shadelab::glsl {

/// The indices of the shader's file and of every file that it includes.
std::set<std::size_t> filesOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader);

/// The shader's text with its includes inserted and nothing else expanded. The macros that were defined before the
/// `#include_shader` go into the preamble.
ShaderText textOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader);

/// Infers the stage from the file's extension, or else from the built-in names that it uses, or
/// else from the file's name.
Stage stageOfShader(const Preprocessed& source, const Preprocessed::WholeShader& shader);

} // namespace shadelab::glsl
