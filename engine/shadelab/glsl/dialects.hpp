#pragma once

// The files that declare what a shader may use without declaring it.

#include <shadelab/glsl/checker.hpp>

namespace shadelab::glsl {

inline constexpr const char* builtInVariables = "shader:/dialects/built_ins.glsl";
inline constexpr const char* shadertoyInputs = "shader:/dialects/shadertoy.glsl";
inline constexpr const char* threeJsInputs = "shader:/dialects/three_js.glsl";

/// Shadertoy's shaders define `mainImage`, which this calls.
inline constexpr const char* shadertoyMain = "void main() { mainImage(gl_FragColor, gl_FragCoord.xy); }";

/// `words` is what follows `#version`.
Dialect dialectOf(std::string_view words);

/// The words that should follow `#version`, for a version as a user may type it, such as `300es`. Throws an InputError
/// if GLSL has no such version.
std::string versionNamed(std::string_view name);

/// Adds one of those files' declarations, as built-in ones.
void addBuiltIns(const char* file, Stage stage, Checker& checker);

} // namespace shadelab::glsl
