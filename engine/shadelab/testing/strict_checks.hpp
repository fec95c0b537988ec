#pragma once

// The kinds of check that `--strict` makes, each of which `--allow` can turn off.

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::testing {

enum class StrictCheck {
    Uninitialised,
    UnwrittenOutput,
    MissingReturn,
    OutOfRange,
    Domain,
    Division,
    DiscardedOutput,
    Derivative,
    DerivativeAfterDiscard,
    WebGl1,
};

/// The names that messages and `--allow` use, in the order of the enumeration.
inline constexpr std::array<std::string_view, 10> strictCheckNames{
    "uninitialised",    "unwritten-output", "missing-return",           "out-of-range", "domain", "division",
    "discarded-output", "derivative",       "derivative-after-discard", "webgl1"};

/// The line that ends the message of a failed check, and names it.
std::string howToAllow(StrictCheck check);

/// The checks that `--allow` has turned off.
class AllowedChecks {
public:
    AllowedChecks() = default;

    /// Throws an InputError for a name that is not a check's.
    explicit AllowedChecks(std::span<const std::string> names);

    [[nodiscard]] bool contains(StrictCheck check) const { return (bits_ >> static_cast<unsigned>(check) & 1U) != 0; }

private:
    std::uint32_t bits_ = 0;
};

} // namespace shadelab::testing
