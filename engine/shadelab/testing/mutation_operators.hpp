#pragma once

// The mutation operators: the small changes that `--mutate` makes to the code under test. No test can kill an
// equivalent mutant, so each operator leaves out the cases in which it is known to give one.

#include <shadelab/testing/test_file.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab::testing {

struct TokenChange {
    glsl::Origin origin;
    glsl::TokenRange tokens;
    std::string replacement; ///< empty to delete the tokens
    glsl::TokenRange shown;  ///< the code around them, which makes the change recognisable in a report
};

/// The changes to the node itself, and not to its operands. `parent` is the enclosing expression, or else the node.
std::vector<TokenChange> changesTo(const TestFile& file, const glsl::Expression& node, const glsl::Expression& parent);

/// Negates the condition of an `if` or a `?:`, which swaps its branches. Gives nothing if `changesTo` does the same.
std::optional<TokenChange> negationOf(const TestFile& file, const glsl::Expression& condition);

/// Turns `<` into `<=`, and the like. Gives nothing for floats, which are seldom exactly equal.
std::optional<TokenChange> boundaryChangeTo(const glsl::Expression& comparison);

} // namespace shadelab::testing
