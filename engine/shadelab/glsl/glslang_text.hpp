#pragma once

#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::glsl {

/// Turns a shader that has a version, and was preprocessed with `isWholeShader`, back into text for glslang. Much that
/// drivers accept and glslang refuses, such as a continued line before GLSL 4.20, is gone from that text.
ShaderText textForGlslang(const Preprocessed& alone);

/// The indices of the semicolons at the top level that end no declaration, as after a function's body.
std::set<std::size_t> straySemicolons(const Tokens& code);

} // namespace shadelab::glsl
