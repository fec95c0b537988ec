#pragma once

// Just enough of GLSL's grammar to rewrite a shader: brackets, and the items at the top level.

#include <shadelab/glsl/macros.hpp>

namespace shadelab::glsl {

using TokenSpan = std::span<const SourceToken>;

/// The index of the bracket that closes the one at `open`. Throws SourceError if none does.
std::size_t closingBracket(TokenSpan tokens, std::size_t open);

/// The first index from `start` on, outside brackets, of a token with this text; the size if there is none.
std::size_t findOutside(TokenSpan tokens, std::string_view text, std::size_t start = 0);

/// What lies between the bracket at `open` and its partner.
TokenSpan inside(TokenSpan tokens, std::size_t open);

/// The pieces between separators that are outside brackets.
std::vector<TokenSpan> splitOutside(TokenSpan tokens, std::string_view separator);

/// A directive, a declaration with its semicolon, or a function with its body.
struct Item {
    TokenSpan tokens;
    std::size_t body = 0; ///< where a function's `{` is; 0 for anything else
};

std::vector<Item> topLevelItems(TokenSpan tokens);

void append(Tokens& out, TokenSpan tokens);
void append(Tokens& out, std::string_view code, const Origin& origin = {});

} // namespace shadelab::glsl
