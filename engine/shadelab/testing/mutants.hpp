#pragma once

#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {

/// One small mistake that could have been made in the code under test.
struct Mutant {
    glsl::Origin origin;
    glsl::TokenRange tokens;
    std::string replacement;
    std::string description;                  ///< the code before and after
    const glsl::Function* function = nullptr; ///< that it is in, if any
};

/// Of each operator, constant and call in the included files, outside test code.
std::vector<Mutant> mutantsOf(const TestFile& file);

TestSource mutated(TestSource source, const Mutant& mutant);

} // namespace shadelab::testing
