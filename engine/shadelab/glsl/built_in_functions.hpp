#pragma once

// The result types of GLSL's built-in functions. Checking their arguments is left to the driver.

#include <shadelab/glsl/syntax_tree.hpp>

#include <string>
#include <string_view>

namespace shadelab::glsl {

/// The modern name of a function from an older dialect or an extension, such as `texture` for `texture2D`.
std::string modernName(std::string_view name);

/// Whether some version of GLSL has a built-in function of this name. Most extensions' functions do not count.
bool isBuiltInFunction(std::string_view name);

/// Whether the expression calls a built-in function on a sampler or an image.
bool isLookup(const Expression& call);

/// Sets the type of a call whose operands have been checked, and marks the operands that it writes. Returns false if no
/// built-in function has that name.
bool checkBuiltInCall(Expression& call);

} // namespace shadelab::glsl
