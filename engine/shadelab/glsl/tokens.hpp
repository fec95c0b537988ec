#pragma once

#include <string_view>
#include <vector>

namespace shadelab::glsl {

enum class TokenKind {
    Name,
    Number,
    String,    ///< with its quotes; GLSL has none, but `#include` does
    Symbol,    ///< one character; or `/*`, for a comment that is never closed
    Directive, ///< from `#` to the end of its line, continued lines and comments included
};

struct Token {
    TokenKind kind;
    std::string_view text;
    std::size_t offset;
    int line; ///< counted from 1

    [[nodiscard]] std::size_t end() const { return offset + text.size(); }
};

/// The lexer. It skips white space and comments, and never fails: mistakes are left for the compiler to report.
std::vector<Token> tokenize(std::string_view source);

/// The tokens of a directive after its `#`. Their offsets and lines are within the directive.
std::vector<Token> directiveTokens(const Token& directive);

} // namespace shadelab::glsl
