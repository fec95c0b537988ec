#pragma once

#include <fmt/format.h>

#include <initializer_list>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// If `holds`, the keys are inactive. They are separated by spaces, and an empty list stands for every key.
struct KeyRule {
    std::string_view keys;
    bool holds;
    std::string_view why;
};

/// The reason of the first rule that makes the key inactive, or an empty string.
inline std::string firstThatHolds(std::string_view key, std::initializer_list<KeyRule> rules) {
    for (const KeyRule& rule : rules) {
        if (rule.holds &&
            (rule.keys.empty() || fmt::format(" {} ", rule.keys).find(fmt::format(" {} ", key)) != std::string::npos))
            return std::string{rule.why};
    }
    return {};
}

} // namespace shadelab::viewer
