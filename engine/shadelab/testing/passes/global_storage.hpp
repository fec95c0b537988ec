#pragma once

// Declares the program's global variables. Most are ordinary globals. A large one is placed in a shader storage buffer
// if the driver has those, because llvmpipe's time to compile an array grows with the square of its size, and a GPU has
// few registers. Each pixel has its own part of the buffer, and the variable's name becomes a macro. The buffer is
// volatile, so that the compiler does not carry a value from a test's store to a shader's load:
//
//     float a[1000];   ->   #define a sl_large[sl_pixel()].at0

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <string>

namespace shadelab::testing {

/// Whether a variable of this type has too many components to keep in registers.
bool isLarge(const Type& type);

/// Whether a global of this type is placed in the storage buffer.
bool usesStorageBuffer(const Type& type, const ProgramOptions& options);

struct Globals {
    std::string code;
    std::size_t bufferBytes = 0; ///< the storage that one pixel needs
};

/// The declarations of `context.globals`.
Globals declareGlobals(const RewriteContext& context);

} // namespace shadelab::testing
