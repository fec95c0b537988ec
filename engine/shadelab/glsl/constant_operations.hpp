#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

namespace shadelab::glsl {

/// A value's scalars, in the order in which a constructor takes them.
using Components = std::vector<double>;

/// The result of an operator or a built-in function, before it is fitted to its type. Empty for one that we lack.
Components foldOperation(const Expression& node, std::span<const Components> operands);

/// A whole number's low 32 bits.
std::uint32_t bitsOf(double whole);

} // namespace shadelab::glsl
