#pragma once

// Mutation testing: runs the tests on each mutant, and counts the mutants that they kill. Reports say "caught".

#include <shadelab/testing/suite.hpp>

#include <functional>
#include <string>

namespace shadelab::testing {

struct MutationScore {
    std::size_t caught = 0;
    std::size_t tried = 0; ///< the mutants in this shard that compile
    std::size_t found = 0; ///< the mutants in all shards
};

struct MutationListener {
    std::function<void(const std::string&)> survived; ///< is given `file:line` and the change
    std::function<void(std::size_t done, std::size_t all)> progress;
};

/// Runs the suite's tests, which must pass on the unchanged code, on each mutant in its shard. When several test files
/// include the same file, a mutant of that file is caught if any of them catches it.
MutationScore runMutants(const Suite& suite, const MutationListener& listener);

} // namespace shadelab::testing
