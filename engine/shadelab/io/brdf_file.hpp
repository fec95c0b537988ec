#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/custom_reflection.hpp>

namespace shadelab {

/// An analytic file of Disney's BRDF Explorer as a reflection. Its GLSL stays on its lines, for the compiler's
/// messages.
CustomReflection parseBrdf(const Path& path, std::string_view text);

} // namespace shadelab
