#pragma once

// llvmpipe keeps a stack of 80 execution masks. Inside more branches than that, it silently ignores their conditions.

#include <shadelab/testing/test_file.hpp>

#include <map>
#include <optional>
#include <string>

namespace shadelab::testing {

/// Estimates how deeply branches nest once the driver has inlined every call. Each `else if` is one level more, and so
/// is whatever follows a conditional `return` or `discard`.
class BranchDepths {
public:
    explicit BranchDepths(const TestFile& file);

    /// A warning if the test is too deep for llvmpipe. It names the deepest line.
    std::optional<std::string> warningFor(std::size_t test);

private:
    struct Depth {
        int levels = 0;
        glsl::Origin deepest{};
    };

    Depth depthOf(const glsl::Function* function);
    Depth depthOf(const glsl::Statement& statement, int& exits);

    const TestFile& file_;
    std::map<const glsl::Function*, const glsl::Statement*> bodies_;
    std::map<const glsl::Function*, Depth> known_;
};

} // namespace shadelab::testing
