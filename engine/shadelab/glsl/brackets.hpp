#pragma once

// Matches brackets and splits tokens into top-level declarations. The renderer assembles its shaders with only this
// much, and does not need the parser.

#include <shadelab/glsl/shader_text.hpp>

#include <span>
#include <string_view>
#include <vector>

namespace shadelab::glsl {

using TokenSpan = std::span<const SourceToken>;

/// The index of the bracket that closes the one at `open`. Throws SourceError if none does.
std::size_t closingBracket(TokenSpan tokens, std::size_t open);

/// The index of the first token with this text that is not inside brackets, or `tokens.size()` if there is none.
std::size_t findOutside(TokenSpan tokens, std::string_view text);

/// A directive, a declaration with its semicolon, or a function with its body.
struct Item {
    TokenSpan tokens;
};

std::vector<Item> topLevelItems(TokenSpan tokens);

void append(Tokens& out, TokenSpan tokens);
void append(Tokens& out, std::string_view code, const Origin& origin = {});

} // namespace shadelab::glsl
