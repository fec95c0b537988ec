#include <shadelab/glsl/brackets.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::glsl {
namespace {

bool opens(const SourceToken& token) {
    return token.text == "(" || token.text == "[" || token.text == "{";
}

/// The index of the last token of the first top-level item.
std::size_t endOfItem(TokenSpan tokens) {
    if (tokens[0].kind == TokenKind::Directive) return 0;
    std::size_t last = 0;
    for (; last + 1 < tokens.size() && tokens[last].text != ";"; ++last) {
        if (!opens(tokens[last])) continue;
        const bool isFunctionBody = tokens[last].text == "{" && last > 0 && tokens[last - 1].text == ")";
        last = closingBracket(tokens, last);
        if (isFunctionBody || last + 1 == tokens.size()) break;
    }
    return last;
}

} // namespace

std::size_t closingBracket(TokenSpan tokens, std::size_t open) {
    constexpr std::string_view openers = "([{";
    constexpr std::string_view closers = ")]}";
    std::vector<std::size_t> pending;
    for (std::size_t i = open; i < tokens.size(); ++i) {
        if (opens(tokens[i])) pending.push_back(i);
        const std::size_t kind = tokens[i].text.size() == 1 ? closers.find(tokens[i].text[0]) : std::string_view::npos;
        if (kind == std::string_view::npos || pending.empty()) continue;
        if (tokens[pending.back()].text[0] != openers[kind]) break;
        pending.pop_back();
        if (pending.empty()) return i;
    }
    const SourceToken& unclosed = tokens[pending.empty() ? std::min(open, tokens.size() - 1) : pending.back()];
    throw SourceError{unclosed.origin, fmt::format("syntax error: this '{}' is never closed", unclosed.text)};
}

std::size_t findOutside(TokenSpan tokens, std::string_view text) {
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].text == text) return i;
        if (opens(tokens[i])) i = closingBracket(tokens, i);
    }
    return tokens.size();
}

std::vector<Item> topLevelItems(TokenSpan tokens) {
    std::vector<Item> items;
    while (!tokens.empty()) {
        const std::size_t last = endOfItem(tokens);
        items.push_back({tokens.first(last + 1)});
        tokens = tokens.subspan(last + 1);
    }
    return items;
}

void append(Tokens& out, TokenSpan tokens) {
    out.insert(out.end(), tokens.begin(), tokens.end());
}

void append(Tokens& out, std::string_view code, const Origin& origin) {
    append(out, tokensOf(code, origin));
}

} // namespace shadelab::glsl
