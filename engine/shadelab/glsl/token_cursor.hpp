#pragma once

#include <shadelab/glsl/shader_text.hpp>

#include <span>
#include <string>
#include <string_view>

namespace shadelab::glsl {

/// A parser's position in a sequence of tokens. Unexpected input throws SourceError.
class TokenCursor {
public:
    explicit TokenCursor(std::span<const SourceToken> tokens);

    [[nodiscard]] std::size_t position() const { return next_; }
    [[nodiscard]] bool atEnd() const { return next_ >= tokens_.size(); }
    [[nodiscard]] const SourceToken& peek(std::size_t ahead = 0) const;
    [[nodiscard]] bool isName(std::size_t ahead = 0) const { return peek(ahead).kind == TokenKind::Name; }

    /// The next token's text. For adjacent symbols, it is the longest operator that they spell.
    [[nodiscard]] std::string_view word() const;

    /// Skips any number of `[...]` that start `ahead` tokens from here, and returns the offset of the token after them.
    [[nodiscard]] std::size_t pastSizes(std::size_t ahead) const;

    std::string take();
    bool take(std::string_view wanted);
    void expect(std::string_view wanted);
    std::string takeName();
    [[noreturn]] void refuse(std::string_view wanted) const;

    /// Counts one level of nesting while it lives. The limit keeps the parser, and every recursive walk of its tree,
    /// from overflowing the stack.
    class NestingGuard {
    public:
        /// A link in a chain, such as of `else if`, uses less stack than a bracket, and so has a higher limit.
        enum Kind { Link, Bracket };

        NestingGuard(TokenCursor& cursor, Kind kind);
        NestingGuard(const NestingGuard&) = delete;
        NestingGuard& operator=(const NestingGuard&) = delete;
        ~NestingGuard() { --count_; }

    private:
        int& count_;
    };

private:
    std::span<const SourceToken> tokens_;
    SourceToken end_;
    std::size_t next_ = 0;
    int brackets_ = 0;
    int links_ = 0;
};

} // namespace shadelab::glsl
