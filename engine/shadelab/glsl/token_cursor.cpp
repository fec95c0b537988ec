#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/token_cursor.hpp>

#include <fmt/format.h>

#include <array>

namespace shadelab::glsl {

TokenCursor::TokenCursor(std::span<const SourceToken> tokens)
    : tokens_{tokens}, end_{.origin = tokens.empty() ? Origin{} : tokens.back().origin} {}

const SourceToken& TokenCursor::peek(std::size_t ahead) const {
    return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead] : end_;
}

std::string_view TokenCursor::word() const {
    constexpr std::array<std::string_view, 21> operators{
        "<<=", ">>=", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&",
        "||",  "^^",  "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^="};
    if (peek().kind != TokenKind::Symbol || peek(1).spaced || peek(1).kind != TokenKind::Symbol) return peek().text;
    const std::string joined = peek().text + peek(1).text + (peek(2).spaced ? "" : peek(2).text);
    for (const std::string_view symbols : operators) {
        if (joined.starts_with(symbols)) return symbols;
    }
    return peek().text;
}

std::size_t TokenCursor::pastSizes(std::size_t ahead) const {
    for (int depth = 0; (depth > 0 || peek(ahead).text == "[") && next_ + ahead < tokens_.size(); ++ahead) {
        if (peek(ahead).text == "[") ++depth;
        if (peek(ahead).text == "]") --depth;
    }
    return ahead;
}

std::string TokenCursor::take() {
    if (atEnd()) refuse("more");
    std::string taken{word()};
    next_ += peek().kind == TokenKind::Symbol ? taken.size() : 1;
    return taken;
}

bool TokenCursor::take(std::string_view wanted) {
    const bool there = word() == wanted;
    if (there) take();
    return there;
}

void TokenCursor::expect(std::string_view wanted) {
    if (!take(wanted)) refuse(fmt::format("'{}'", wanted));
}

std::string TokenCursor::takeName() {
    if (!isName()) refuse("a name");
    return take();
}

void TokenCursor::refuse(std::string_view wanted) const {
    // A missing token is reported after the previous one, since the next may be lines or files away.
    const bool far = next_ > 0 && tokens_[next_ - 1].origin != peek().origin &&
                     (wanted == "';'" || tokens_[next_ - 1].origin.file != peek().origin.file);
    if (far && tokens_[next_ - 1].text != ";" && tokens_[next_ - 1].text != "}") {
        throw SourceError{tokens_[next_ - 1].origin, fmt::format("syntax error: expected {} after '{}'", wanted,
                                                                 excerpt(tokens_[next_ - 1].text))};
    }
    throw SourceError{peek().origin,
                      fmt::format("syntax error: expected {}, but {}", wanted,
                                  atEnd() ? "the text ends" : fmt::format("found '{}'", excerpt(word())))};
}

TokenCursor::NestingGuard::NestingGuard(TokenCursor& cursor, Kind kind)
    : count_{kind == Bracket ? cursor.brackets_ : cursor.links_} {
    const int limit = kind == Bracket ? limits::nesting : limits::shaderChain;
    if (count_ == limit)
        throw LimitError{cursor.peek().origin, fmt::format("this nests deeper than the limit of {}", limit)};
    ++count_;
}

} // namespace shadelab::glsl
