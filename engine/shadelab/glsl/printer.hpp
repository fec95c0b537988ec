#pragma once

// Prints a checked tree as GLSL, using the mangled names.

#include <shadelab/glsl/syntax_tree.hpp>

#include <string>

namespace shadelab::glsl {

/// With `places`, the text includes the source-location marks that `ShaderText::fromMarked` reads.
std::string print(const Statement& statement, bool places = true);
std::string print(const Expression& expression);
std::string print(const Struct& structure);

/// A function's signature, with no body or semicolon. A void function returns `bool`, so that any
/// call can be an operand.
std::string printHead(const Statement& function);

/// The name of the variable at this index of `Statement::temporaries`.
std::string temporaryName(std::size_t index);

} // namespace shadelab::glsl
