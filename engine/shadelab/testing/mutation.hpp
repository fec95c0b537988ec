#pragma once

#include <shadelab/testing/suite.hpp>

namespace shadelab::testing {

struct MutationScore {
    std::size_t caught = 0;
    std::size_t tried = 0; ///< those that compile, in this shard
    std::size_t found = 0; ///< in all shards
};

struct MutationListener {
    std::function<void(const std::string&)> survived; ///< with `file:line` and the change
    std::function<void(std::size_t done, std::size_t all)> progress;
};

/// Runs the suite's tests, which must pass as they are, on each mutant of its shard. One of a file that several test
/// files include is caught if any of them catches it.
MutationScore runMutants(const Suite& suite, const MutationListener& listener);

} // namespace shadelab::testing
