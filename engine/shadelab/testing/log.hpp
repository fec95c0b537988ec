#pragma once

// Decodes the log that a test case writes on the GPU (see shaders/testing/log.glsl), and formats it as messages.

#include <shadelab/testing/test_program.hpp>

#include <glm/glm.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace shadelab::testing {

/// One event in a case, such as a failed expectation or a PRINT.
struct LogRecord {
    const LogSite* site = nullptr;
    std::vector<glsl::Origin> callers; ///< the call stack, innermost first
    std::vector<std::string> values;   ///< the logged values, written as GLSL
    std::vector<std::uint32_t> words;  ///< the bits of those values' components
};

/// `log` is the cells after the header cell. A record that is cut off by the end of the log is left out.
std::vector<LogRecord> readLog(std::span<const glm::uvec4> log, std::span<const LogSite> sites);

/// The record as a message that starts with `file:line`. That of a generated input is a line to append to a failure.
std::string describe(const LogRecord& record, const glsl::Shader& source);

/// The assignments and failures of a case, in order, as lines to append to its last failure.
std::string describeTrace(std::span<const LogRecord> records, const glsl::Shader& source, bool logIsTruncated);

/// The message for a failure that was counted, but that the log does not have. Unless the log was cut short, that is
/// because the driver computed something else in the program that logs.
std::string describeUnlogged(const LogSite& site, const glsl::Shader& source, bool logIsTruncated);

} // namespace shadelab::testing
