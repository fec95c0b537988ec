#pragma once

// What a case has written to its log, and that in words.

#include <shadelab/testing/test_program.hpp>

namespace shadelab::testing {

struct Record {
    const Site* site = nullptr;
    std::vector<glsl::Origin> callers; ///< the innermost first
    std::vector<std::string> values;   ///< as GLSL would spell them
    std::vector<std::uint32_t> words;  ///< their components' bits
};

/// The log without its first cell. A record that it cuts short is left out.
std::vector<Record> readLog(std::span<const glm::uvec4> log, std::span<const Site> sites);

/// A message that starts with `file:line`.
std::string describe(const Record& record, const glsl::Shader& source);

} // namespace shadelab::testing
