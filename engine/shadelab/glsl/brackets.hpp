#pragma once

// Brackets, and the items at the top level: all that the renderer needs to put its shaders together.

#include <shadelab/glsl/shader_text.hpp>

namespace shadelab::glsl {

using TokenSpan = std::span<const SourceToken>;

/// The index of the bracket that closes the one at `open`. Throws SourceError if none does.
std::size_t closingBracket(TokenSpan tokens, std::size_t open);

/// The first index, outside brackets, of a token with this text; the size if there is none.
std::size_t findOutside(TokenSpan tokens, std::string_view text);

/// A directive, a declaration with its semicolon, or a function with its body.
struct Item {
    TokenSpan tokens;
};

std::vector<Item> topLevelItems(TokenSpan tokens);

void append(Tokens& out, TokenSpan tokens);
void append(Tokens& out, std::string_view code, const Origin& origin = {});

} // namespace shadelab::glsl
