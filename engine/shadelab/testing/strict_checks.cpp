#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/testing/strict_checks.hpp>

#include <algorithm>
#include <vector>

namespace shadelab::testing {

std::string howToAllow(StrictCheck check) {
    return fmt::format("\n  To turn this check off, add --allow {}",
                       strictCheckNames.at(static_cast<std::size_t>(check)));
}

AllowedChecks::AllowedChecks(std::span<const std::string> names) {
    const std::vector<std::string> known(strictCheckNames.begin(), strictCheckNames.end());
    for (const std::string& name : names) {
        const auto found = std::ranges::find(known, lowerCase(name));
        if (found == known.end())
            fail("--allow: '{}' is not a check of --strict; {}", excerpt(name), suggestion(name, known));
        bits_ |= 1U << static_cast<unsigned>(found - known.begin());
    }
}

} // namespace shadelab::testing
