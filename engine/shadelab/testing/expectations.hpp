#pragma once

// The GLSL behind EXPECT_EQ and its kin. GLSL has no templates, so each is written out for every type.

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace shadelab::testing {

struct Expectation {
    std::string_view name; ///< after `EXPECT_`
    std::size_t arguments;
    std::string_view wording; ///< with `{0}`, `{1}` and `{2}` for its arguments
};

/// Null if there is none of this name.
const Expectation* findExpectation(std::string_view name);

/// The overloads of `sl_EXPECT_NAME(site, ...)`. With `logging`, a failure writes its site and values to the log.
std::string expectationOverloads(const Expectation& expectation, bool logging);

/// The overloads of `sl_log(value)`, which write a type's number and then its components with `sl_put`.
std::string logOverloads();

/// Takes one logged value from the front of `words`, and spells it as GLSL would. Empty if the log ends early.
std::string takeLoggedValue(std::span<const std::uint32_t>& words);

} // namespace shadelab::testing
