#pragma once

// What the built-in functions return. Whether they take their arguments is for the driver to say.

#include <shadelab/glsl/syntax_tree.hpp>

namespace shadelab::glsl {

/// Today's name for one that an older dialect or an extension has: `texture` for `texture2D`.
std::string modernName(std::string_view name);

/// Whether the call reads a sampler or an image.
bool isLookup(const Expression& call);

/// Sets the type of a call, whose operands have theirs, and marks those that it writes.
/// False if no built-in function has its name.
bool checkBuiltInCall(Expression& call);

} // namespace shadelab::glsl
