#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/custom_reflection.hpp>

namespace shadelab {

/// Converts an analytic `.brdf` file of Disney's BRDF Explorer to a custom reflection model. The GLSL keeps its line
/// numbers, so that the compiler's messages match the file.
CustomReflection parseBrdf(const Path& path, std::string_view text);

} // namespace shadelab
