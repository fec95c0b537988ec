#pragma once

// glslang 12 refuses some code that the specification allows, or that common drivers accept.

#include <shadelab/glsl/validation.hpp>

namespace shadelab::glsl {

/// If the verdict's first error may be of that kind, rewords the code so that glslang can go on to judge the rest, and
/// returns true. A real error remains one. The reworded code is only for glslang, and is never run.
bool rewordFalseError(Tokens& code, const Dialect& dialect, const Verdict& verdict);

} // namespace shadelab::glsl
