#pragma once

#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/scene.hpp>

#include <string>
#include <string_view>

namespace shadelab::look {

/// A user's reflection as text to paste into a shader, with its comments. Its includes are written out, and its
/// parameters become constants with the scene's values. A name or a macro that it defines gets a suffix if `others`,
/// the rest of the shader, has the same.
std::string ownReflectionText(const CustomReflection& reflection, const Scene& scene, std::string_view others);

} // namespace shadelab::look
