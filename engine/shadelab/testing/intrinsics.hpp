#pragma once

// The intrinsics are what the runner adds to GLSL: the expectations, the generators of random
// inputs, PRINT, SET_SLOPES, RUN_SHADER and SHADER_DISCARDED. They are type-checked here, and
// passes/intrinsic_lowering.cpp turns them into GLSL.

#include <shadelab/glsl/syntax_tree.hpp>

#include <string_view>
#include <vector>

namespace shadelab::testing {

/// A non-fatal assertion, such as EXPECT_EQ.
struct Expectation {
    std::string_view name;
    std::size_t arguments;
    std::string_view message; ///< a format string, with `{0}`, `{1}` and `{2}` for the arguments' source text
};

/// Null if no expectation has this name.
const Expectation* findExpectation(std::string_view name);

bool isGenerator(std::string_view name);

/// Also true of TEST and PROPERTY, which are reserved in the same way.
bool isIntrinsic(std::string_view name);

/// Checks a call's arguments and sets its type. Returns false if it is not a call of an intrinsic. Throws SourceError.
bool checkIntrinsicCall(glsl::Expression& call);

/// The types that an expectation's arguments are converted to before they are compared. Any argument but the first may
/// be a scalar, which is compared with every component. Throws SourceError if they cannot be compared.
std::vector<glsl::Type> comparedTypes(const glsl::Expression& call);

} // namespace shadelab::testing
