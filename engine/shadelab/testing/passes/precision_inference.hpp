#pragma once

// The precision at which GLSL ES evaluates each operation. See section 4.5.2 of the GLSL ES 3.00 specification.

#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {

/// Phones compute both `lowp` and `mediump` in half precision.
inline bool isHalf(glsl::Precision precision) {
    return precision == glsl::Precision::Low || precision == glsl::Precision::Medium;
}

/// Sets `Expression::precision` throughout the expression, from its leaves up. It stays None where nothing has a
/// precision, as with literals. Such a part takes the precision of the operation that consumes it.
void inferPrecision(const TestFile& file, glsl::Expression& expression);

/// The precision at which an operator, a constructor or a built-in function takes its operands.
glsl::Precision precisionOfOperands(const glsl::Expression& operation);

/// Whether the code under test declares anything that `--mediump` would round.
bool declaresHalfPrecision(const TestFile& file);

} // namespace shadelab::testing
