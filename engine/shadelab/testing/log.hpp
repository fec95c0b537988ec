#pragma once

// What a case has written to its log, and that in words.

#include <shadelab/testing/test_program.hpp>

namespace shadelab::testing {

struct LogRecord {
    const LogSite* site = nullptr;
    std::vector<glsl::Origin> callers; ///< the innermost first
    std::vector<std::string> values;   ///< as GLSL would spell them
    std::vector<std::uint32_t> words;  ///< their components' bits
};

/// The log without its first cell. A record that it cuts short is left out.
std::vector<LogRecord> readLog(std::span<const glm::uvec4> log, std::span<const LogSite> sites);

/// A message that starts with `file:line`.
std::string describe(const LogRecord& record, const glsl::Shader& source);

} // namespace shadelab::testing
