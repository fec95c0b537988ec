#pragma once

// Applies the mutation operators throughout the code under test.

#include <shadelab/testing/test_file.hpp>

#include <string>
#include <vector>

namespace shadelab::testing {

/// One small mistake that could have been made in the code under test, as a replacement of some of its tokens.
struct Mutant {
    glsl::Origin origin;
    glsl::TokenRange tokens;
    std::string replacement;
    std::string description;                  ///< the code before and after the change
    const glsl::Function* function = nullptr; ///< the enclosing function; null in a global's initialiser
};

/// The mutants of the included files, in source order. Test code has none.
std::vector<Mutant> mutantsOf(const TestFile& file);

/// The source with the mutant applied.
TestSource mutated(TestSource source, const Mutant& mutant);

} // namespace shadelab::testing
