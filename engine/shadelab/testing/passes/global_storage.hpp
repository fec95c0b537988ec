#pragma once

// A test's globals are plain variables. But llvmpipe's time to compile an array grows with the square of its size, and
// a GPU has few registers, so a large one lies in a storage buffer if the driver has those.

#include <shadelab/testing/passes/rewrite_context.hpp>

namespace shadelab::testing {

bool usesStorageBuffer(const Type& type, const ProgramOptions& options);

struct Globals {
    std::string code;
    std::size_t bufferBytes = 0; ///< enough for one pixel
};

Globals declareGlobals(const RewriteContext& context);

} // namespace shadelab::testing
