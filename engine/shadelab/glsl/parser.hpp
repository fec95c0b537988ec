#pragma once

// One grammar for every dialect of GLSL. It accepts more than any of them does, since glslang and
// the driver decide what is valid.

#include <shadelab/glsl/syntax_tree.hpp>
#include <shadelab/glsl/token_cursor.hpp>

#include <span>
#include <vector>

namespace shadelab::glsl {

/// Parses a translation unit into its top-level items. The tokens must contain no directive. Throws SourceError.
std::vector<Statement> parse(std::span<const SourceToken> tokens);

Expression parseExpression(TokenCursor& in);

/// Parses an expression with no top-level comma, or an initialiser list in braces.
Expression parseInitialiser(TokenCursor& in);

/// Parses any number of `[size]` or `[]`.
std::vector<Expression> parseSizes(TokenCursor& in);

} // namespace shadelab::glsl
