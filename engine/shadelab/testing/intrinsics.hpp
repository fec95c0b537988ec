#pragma once

// What test code may call beyond GLSL: expectations, generators, PRINT, SET_SLOPES and RUN_SHADER.

#include <shadelab/glsl/syntax_tree.hpp>

namespace shadelab::testing {

struct Expectation {
    std::string_view name;
    std::size_t arguments;
    std::string_view message; ///< with `{0}`, `{1}` and `{2}` for its arguments
};

/// Null if there is none of this name.
const Expectation* findExpectation(std::string_view name);

bool isGenerator(std::string_view name);
bool isIntrinsic(std::string_view name);

/// False if the call is not of a runner's word. Throws SourceError if its arguments do not suit.
bool checkIntrinsicCall(glsl::Expression& call);

/// The types that an expectation's arguments are compared as. After the first, a scalar stands for all components.
std::vector<glsl::Type> comparedTypes(const glsl::Expression& call);

} // namespace shadelab::testing
