#pragma once

// Prints a checked tree as GLSL, using the mangled names.

#include <shadelab/glsl/syntax_tree.hpp>

#include <string>

namespace shadelab::glsl {

struct PrintOptions {
    bool places = true;         ///< includes the source-location marks that `ShaderText::fromMarked` reads
    bool samplerHandles = true; ///< prints opaque types as the test runner's integer handles, instead of as samplers
    bool mangledMembers = true;
};

std::string print(const Statement& statement, const PrintOptions& options = {});
/// An expression is printed with no marks.
std::string print(const Expression& expression, PrintOptions options = {});
std::string print(const Struct& structure, const PrintOptions& options = {});
std::string print(const Type& type, const PrintOptions& options);
std::string printMemberName(const std::string& name, const PrintOptions& options);

/// A function's signature, with no body or semicolon. A void function returns `bool`, so that any
/// call can be an operand.
std::string printHead(const Statement& function, const PrintOptions& options = {});

/// The name of the variable at this index of `Statement::temporaries`.
std::string temporaryName(std::size_t index);

} // namespace shadelab::glsl
