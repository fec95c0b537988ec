#include "viewer/document/syntax_spans.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/glsl/tokens.hpp>
#include <shadelab/glsl/type.hpp>

#include <algorithm>
#include <array>
#include <span>

namespace shadelab::viewer {
namespace {

std::string withTabsExpanded(std::string_view source) {
    constexpr std::size_t tabWidth = 4;
    std::string text;
    std::size_t lineStart = 0;
    for (const char c : source) {
        text.append(c == '\t' ? tabWidth - (text.size() - lineStart) % tabWidth : 1, c == '\t' || c == 0 ? ' ' : c);
        if (c == '\n') lineStart = text.size();
    }
    return text;
}

Syntax syntaxOfToken(std::span<const glsl::Token> tokens, std::size_t index) {
    constexpr auto keywords = std::to_array<std::string_view>(
        {"attribute", "break",     "buffer", "case",   "centroid", "const",         "continue", "default",
         "discard",   "do",        "else",   "flat",   "for",      "highp",         "if",       "in",
         "inout",     "invariant", "layout", "lowp",   "mediump",  "noperspective", "out",      "precision",
         "return",    "smooth",    "struct", "switch", "uniform",  "varying",       "while"});
    const glsl::Token& token = tokens[index];
    if (token.kind == glsl::TokenKind::Directive) return Syntax::Directive;
    if (token.kind == glsl::TokenKind::Number || token.text == "true" || token.text == "false") return Syntax::Number;
    if (token.kind != glsl::TokenKind::Name) return Syntax::Plain;
    if (std::ranges::count(keywords, token.text) != 0) return Syntax::Keyword;
    if (glsl::builtInType(token.text)) return Syntax::Type;
    return index + 1 < tokens.size() && tokens[index + 1].text == "(" ? Syntax::Function : Syntax::Plain;
}

/// In a chain such as `light.color.rgb`, every name stands for the shortest start of the chain that can be drawn.
std::string variableAtToken(std::span<const glsl::Token> tokens, std::size_t index,
                            const std::set<std::string>& variables) {
    constexpr std::size_t maxLinks = 8; // keeps an absurdly long chain from taking quadratic time
    const auto isName = [&](std::size_t i) { return i < tokens.size() && tokens[i].kind == glsl::TokenKind::Name; };
    std::size_t next = index;
    while (next >= 2 && index - next < 2 * maxLinks && tokens[next - 1].text == "." && isName(next - 2)) next -= 2;
    if (!isName(index) || (next > 0 && tokens[next - 1].text == ".")) return "";
    std::string path{tokens[next].text};
    for (std::size_t links = 0; !variables.contains(path); ++links) {
        next += 2;
        if (links == maxLinks || !isName(next) || tokens[next - 1].text != ".") return "";
        path += "." + std::string{tokens[next].text};
    }
    return index <= next ? path : "";
}

/// A comment or a directive may span several lines.
void appendSpan(std::vector<CodeLine>& lines, Syntax syntax, std::string_view text, const std::string& variable = {}) {
    while (true) {
        const std::size_t end = text.find('\n');
        if (end != 0 && !text.empty()) lines.back().push_back({syntax, std::string{text.substr(0, end)}, variable});
        if (end == std::string_view::npos) return;
        lines.emplace_back();
        text.remove_prefix(end + 1);
    }
}

} // namespace

std::vector<CodeLine> highlightGlsl(std::string_view source, const std::set<std::string>& variables) {
    const std::string expanded = withTabsExpanded(source);
    const std::string_view text = expanded;
    const std::vector<glsl::Token> tokens = glsl::tokenize(text);
    std::vector<CodeLine> lines(1);
    std::size_t done = 0;
    const auto appendGap = [&](std::size_t end) { // the lexer skips only white space and comments
        const std::string_view gap = text.substr(done, end - done);
        appendSpan(lines, trim(gap).empty() ? Syntax::Plain : Syntax::Comment, gap);
    };
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        appendGap(tokens[i].offset);
        const Syntax syntax = syntaxOfToken(tokens, i);
        appendSpan(lines, syntax, tokens[i].text, syntax == Syntax::Plain ? variableAtToken(tokens, i, variables) : "");
        done = tokens[i].end();
    }
    appendGap(text.size());
    if (lines.size() > 1 && lines.back().empty()) lines.pop_back();
    return lines;
}

} // namespace shadelab::viewer
