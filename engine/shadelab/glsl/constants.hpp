#pragma once

// Literals and constant folding.

#include <shadelab/glsl/syntax_tree.hpp>

#include <string_view>
#include <vector>

namespace shadelab::glsl {

/// The type of a numeric literal. Throws SourceError if it is malformed or out of range.
Type typeOfNumber(const Expression& number);

/// The components of a checked constant expression, such as an array's size. The result is empty if the expression
/// cannot be folded, as with the functions that pack values.
std::vector<double> valueOf(const Expression& expression);

/// The indices of the components that a swizzle such as `xz` selects. Empty if the letters are not a swizzle.
std::vector<std::size_t> swizzleOf(std::string_view letters);

} // namespace shadelab::glsl
