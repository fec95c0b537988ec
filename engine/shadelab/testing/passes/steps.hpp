#pragma once

// Drivers inline every call, and their time to compile grows faster than a shader's length. So a test is cut into
// steps, each of which becomes a function of its own:
//
//     x = 1.0; RUN_SHADER(); EXPECT_EQ(y, 2.0); x = 3.0; RUN_SHADER(); EXPECT_EQ(y, 6.0);
//
//     ->   { x = 1.0; } then run,   { EXPECT_EQ(y, 2.0); x = 3.0; } then run,   { EXPECT_EQ(y, 6.0); }
//
// Steps that differ only in their literals are compiled once, and so is the shader. A RUN_SHADER() inside a branch, a
// loop, a short block or a function remains an ordinary call. See script.hpp for how the steps are run.

#include <shadelab/testing/passes/rewrite_context.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace shadelab::testing {

struct StepCode {
    Statement function;                   ///< a Test that returns true unless the user's own `return` ends the test
    std::optional<glsl::Origin> runsAt{}; ///< the RUN_SHADER() that follows it
    std::map<std::string, std::string>
        slots{}; ///< the global that stands for each variable that it shares with other steps

    /// Code of this step, with those variables renamed to their slots.
    [[nodiscard]] std::string withSlots(std::string code) const;
};

/// Whether the test has so many expectations that it pays to end a step after each.
bool isLongTest(const TestFile& file, const Statement& test);

/// A step ends at each RUN_SHADER(), and with `atExpectations` also after each statement that has an expectation. A
/// variable that a later step uses becomes a global.
std::vector<StepCode> splitIntoSteps(const RewriteContext& context, const Statement& test, bool atExpectations);

/// The text of a rewritten step without its lines and the names of its locals. Steps with the same shape can share
/// code.
std::string shapeOf(const StepCode& step);

} // namespace shadelab::testing
