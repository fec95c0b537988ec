#pragma once

// The macros that a shader's dialect defines for it.

#include <shadelab/glsl/macros.hpp>
#include <shadelab/glsl/stage.hpp>

namespace shadelab::glsl {

/// Sets `__VERSION__`, `GL_ES` and the profile's macro. One that is among the user's `defines` stays defined.
void predefineMacros(Macros& macros, const Dialect& dialect, std::string_view profile,
                     std::span<const std::string> defines);

/// Whether the name is reserved for a macro that the compiler defines.
bool isPredefinedName(std::string_view name);

/// Whether it is an extension of OpenGL ES that is a core feature of the GLSL that we generate.
bool isEsExtensionInCore(std::string_view name);

} // namespace shadelab::glsl
