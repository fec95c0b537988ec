#pragma once

// Tells a valid shader that needs more than the driver has from a shader with a mistake.

#include <shadelab/testing/test_program.hpp>

#include <string>

namespace shadelab::testing {

/// Throws an InputError at the first use of a built-in function, a limit or a kind of type that needs a later version
/// of GLSL than the driver's, unless the file enables an extension that gives it.
void requireDriverFeatures(const TestFile& file, const ProgramOptions& driver);

/// The driver's log of a failed compilation. If it concerns valid code, and the driver lacks an extension or the
/// version that this code asks for, a line that says so comes first.
std::string withWhatDriverLacks(const std::string& log, const TestFile& file, const ProgramOptions& driver);

} // namespace shadelab::testing
