#pragma once

#include <shadelab/glsl/type.hpp>

#include <span>

namespace shadelab::gl {

/// Sets a scalar, vector or matrix uniform of the program in use, whose type is known only at run time. The components
/// are in column-major order. A location of -1 is ignored.
void setUniform(int location, const glsl::Type& type, std::span<const double> components);

} // namespace shadelab::gl
