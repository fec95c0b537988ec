#pragma once

#include <shadelab/glsl/syntax_tree.hpp>

namespace shadelab::glsl {

/// With `places`, the text has the marks that `ShaderText::fromMarked` reads.
std::string print(const Statement& statement, bool places = true);
std::string print(const Expression& expression);
std::string print(const Struct& structure);

/// A function's first line, with no body or semicolon. Every function returns a value.
std::string printHead(const Statement& function);

std::string temporaryName(std::size_t index);

} // namespace shadelab::glsl
