#pragma once

#include <glad/gl.h>

#include <string>
#include <vector>

namespace shadelab::gl {

/// Points glad at the current context's functions. Throws MachineError below OpenGL 4.1.
void loadFunctions(GLADloadfunc address);

/// Throws if any OpenGL call has failed since the last check.
void checkErrors(std::string_view during);

int integer(GLenum name);
std::string rendererName();
std::vector<std::string> extensions();

} // namespace shadelab::gl
