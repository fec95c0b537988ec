#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

namespace shadelab::glsl {

/// Throws SourceError if it is no number.
Type typeOfNumber(const Expression& number);

/// The components of a checked constant expression, as the sizes of arrays need them. Empty if it cannot be worked
/// out, as with the functions that pack and count bits.
std::vector<double> valueOf(const Expression& expression);

/// Which components a swizzle such as `xz` takes. Empty if it is none.
std::vector<std::size_t> swizzleOf(std::string_view letters);

} // namespace shadelab::glsl
