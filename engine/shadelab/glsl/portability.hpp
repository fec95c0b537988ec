#pragma once

#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::glsl {

/// A warning for each kind of thing in the shader that its version does not allow, and that we accept because common
/// drivers do. `alone` has been preprocessed with `isWholeShader`.
std::vector<std::string> portabilityWarnings(const Preprocessed& alone);

} // namespace shadelab::glsl
