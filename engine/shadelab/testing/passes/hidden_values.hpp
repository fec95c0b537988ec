#pragma once

// To hide a value from the driver's compiler is to add a multiple of a uniform, which is always 0, to its bits. Each
// component gets another multiple, so that no two of them look alike:
//
//     v = uintBitsToFloat(floatBitsToUint(v) + sl_opaqueZeroBits * uvec2(1364076727u, 821347079u));

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <cstdint>
#include <string>

namespace shadelab::testing {

/// A GLSL expression that is 0 at run time, and looks different to the compiler for each number.
std::string opaqueZero(std::uint32_t number);

/// Statements that hide a variable in place. `zero` is a uint that is 0 at run time, and `components` counts those that
/// have been hidden with it. A large variable is left alone, since test code hides each element as it writes it.
std::string hideStatements(const std::string& variable, const Type& type, const std::string& zero,
                           std::uint32_t& components);

/// Wraps the expression in a call that hides its value, differently for each number.
void hideExpression(RewriteContext& context, Expression& value, std::uint32_t number);

} // namespace shadelab::testing
