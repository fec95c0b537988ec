#pragma once

#include <glad/gl.h>

#include <string_view>

namespace shadelab::gl {

/// Whether the tests have asked for debug contexts, in which a failed OpenGL call aborts the program immediately.
bool debugging();

/// Loads the current context's functions into glad. Throws MachineError below OpenGL 4.1.
void loadFunctions(GLADloadfunc address);

/// Throws if any OpenGL call has failed since the last check.
void checkErrors(std::string_view during);

/// Throws if the size exceeds the driver's texture limit. `what` names the object in the message, such as "a texture".
void requireSize(int width, int height, std::string_view what);

} // namespace shadelab::gl
