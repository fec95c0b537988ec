#pragma once

// The files that declare what a shader may use without declaring it.

#include <shadelab/glsl/checker.hpp>
#include <shadelab/glsl/validation.hpp>

namespace shadelab::glsl {

inline constexpr const char* builtInVariables = "shader:/dialects/built_ins.glsl";
inline constexpr const char* shadertoyInputs = "shader:/dialects/shadertoy.glsl";
inline constexpr const char* threeJsInputs = "shader:/dialects/three_js.glsl";

/// Shadertoy's shaders define `mainImage`, which this calls.
inline constexpr const char* shadertoyMain = "void main() { mainImage(gl_FragColor, gl_FragCoord.xy); }";

/// Adds one of those files' declarations, as built-in ones.
void addBuiltIns(const char* file, Stage stage, Checker& checker);

} // namespace shadelab::glsl
