#pragma once

// One grammar for every dialect. It takes more than any of them does: glslang and the driver judge validity.

#include <shadelab/glsl/syntax_tree.hpp>
#include <shadelab/glsl/token_cursor.hpp>

namespace shadelab::glsl {

/// The items at the top level. The tokens hold no directive. Throws SourceError.
std::vector<Statement> parse(std::span<const SourceToken> tokens);

Expression parseExpression(TokenCursor& in);

/// An expression that ends at a comma, or a list of such in braces.
Expression parseInitialiser(TokenCursor& in);

/// Any number of `[size]` or `[]`.
std::vector<Expression> parseSizes(TokenCursor& in);

} // namespace shadelab::glsl
