#pragma once

// The shader that `#include_shader` names, as its own compiler would be given it.

#include <shadelab/glsl/preprocessor.hpp>
#include <shadelab/glsl/validation.hpp>

#include <set>

namespace shadelab::glsl {

/// The shader's file, and all that it includes.
std::set<std::size_t> filesOfShader(const Preprocessed& source);

/// Its text with its includes put in, after the macros that were in force. Nothing else is expanded.
ShaderText textOfShader(const Preprocessed& source);

/// By its file's name, or else by the words that it uses.
Stage stageOfShader(const Preprocessed& source);

} // namespace shadelab::glsl
