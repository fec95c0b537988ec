#pragma once

#include <glad/gl.h>

#include <string_view>

namespace shadelab::gl {

/// Whether the tests have asked for debug contexts, in which a call that fails ends the program on the spot.
bool debugging();

/// Points glad at the current context's functions. Throws MachineError below OpenGL 4.1.
void loadFunctions(GLADloadfunc address);

/// Throws if any OpenGL call has failed since the last check.
void checkErrors(std::string_view during);

/// Throws if the driver has no textures so large. `what` is "a texture" or the like.
void requireSize(int width, int height, std::string_view what);

} // namespace shadelab::gl
