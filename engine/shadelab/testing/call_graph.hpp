#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

#include <map>
#include <set>

namespace shadelab::testing {

/// What a function does, with all that it calls.
struct FunctionSummary {
    std::set<const glsl::Function*> functions; ///< itself too
    bool usesIntrinsics = false;               ///< uses a word of the runner's
    bool discards = false;                     ///< outside a RUN_SHADER()
    bool samplesTextures = false;
    bool hasLoops = false;
    std::optional<glsl::Expression> undefinedCall{}; ///< of a function that has no body
};

using CallGraph = std::map<const glsl::Function*, FunctionSummary>;

/// `RUN_SHADER()` counts as a call of `main`. Throws SourceError on recursion, which GLSL forbids.
CallGraph callGraphOf(const glsl::Module& module, const glsl::Function* main);

} // namespace shadelab::testing
