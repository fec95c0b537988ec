#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

#include <map>
#include <optional>
#include <set>
#include <span>

namespace shadelab::testing {

/// What a function does, either itself or through the functions that it calls.
struct FunctionSummary {
    std::set<const glsl::Function*> functions; ///< every function that it can reach, including itself
    std::set<const glsl::Variable*> read{};    ///< the globals that it reads, apart from constants
    std::set<const glsl::Variable*> written{};
    bool usesIntrinsics = false; ///< an expectation, a generator or another of intrinsics.hpp
    bool discards = false;       ///< not counting a discard inside RUN_SHADER()
    bool samplesTextures = false;
    bool hasLoops = false;
    std::optional<glsl::Expression> undefinedCall{}; ///< a call of a function that is declared but has no body
};

using CallGraph = std::map<const glsl::Function*, FunctionSummary>;

/// Summarises every function of the module. `RUN_SHADER()` counts as a call of each of `mains`. Throws
/// SourceError on recursion, which GLSL forbids.
CallGraph callGraphOf(const glsl::Module& module, std::span<const glsl::Function* const> mains);

} // namespace shadelab::testing
