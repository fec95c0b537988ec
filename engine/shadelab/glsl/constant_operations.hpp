#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace shadelab::glsl {

/// A constant's scalars, in the order in which a constructor takes them. A double holds every GLSL scalar exactly.
using Components = std::vector<double>;

/// Constant-folds an operator or a built-in function. The result is not yet converted to the node's type, and is empty
/// if the operation is not supported.
Components foldOperation(const Expression& node, std::span<const Components> operands);

/// The low 32 bits of an integer.
std::uint32_t bitsOf(double integer);

} // namespace shadelab::glsl
