#pragma once

#include <shadelab/check/check.hpp>

namespace shadelab::check {

/// What `checkProgram` has its worker do. It draws in the current OpenGL context, and has no timeout.
Report examine(const Request& request);

} // namespace shadelab::check
