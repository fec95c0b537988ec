#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/custom_reflection.hpp>

namespace shadelab {

/// Parses a user's reflection model, and finds its parameters. Each is declared as `uniform float NAME = VALUE; //
/// MIN..MAX HELP`, or likewise as a `vec3`.
CustomReflection parseReflection(const Path& path, std::string glsl);

} // namespace shadelab
