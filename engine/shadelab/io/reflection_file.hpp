#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/custom_reflection.hpp>

namespace shadelab {

/// Finds the parameters in a user's reflection: each `uniform float NAME = VALUE; // MIN..MAX HELP`, or `vec3`.
CustomReflection parseReflection(const Path& path, std::string glsl);

} // namespace shadelab
