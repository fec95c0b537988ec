#include <shadelab/glsl/brackets.hpp>
#include <shadelab/glsl/globals.hpp>

namespace shadelab::glsl {
namespace {

/// Whether the token is the name in a declaration: it follows a type or a comma, and no other name follows it.
bool isDeclared(TokenSpan tokens, std::size_t i) {
    if (i == 0 || i + 1 == tokens.size() || tokens[i].kind != TokenKind::Name) return false;
    const SourceToken& before = tokens[i - 1];
    const bool afterType =
        before.kind == TokenKind::Name || before.text == "," || before.text == "]" || before.text == "}";
    return afterType && tokens[i + 1].kind != TokenKind::Name;
}

} // namespace

Tokens withConstants(TokenSpan tokens, const std::map<std::string, std::string>& values) {
    Tokens changed;
    for (const Item& item : topLevelItems(tokens)) {
        const bool constant = item.tokens[0].text == "const" && item.tokens.size() > 3;
        const auto value = constant ? values.find(item.tokens[2].text) : values.end();
        if (value == values.end()) {
            append(changed, item.tokens);
            continue;
        }
        append(changed, item.tokens.first(findOutside(item.tokens, "=")));
        append(changed, "= " + value->second + ";", item.tokens[0].origin);
    }
    return changed;
}

std::set<std::string> globalNames(TokenSpan tokens) {
    std::set<std::string> names;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (isDeclared(tokens, i)) names.insert(tokens[i].text);
        if (tokens[i].text == "(" || tokens[i].text == "[" || tokens[i].text == "{") i = closingBracket(tokens, i);
    }
    return names;
}

void addPrefix(std::span<SourceToken> tokens, const std::set<std::string>& names, std::string_view prefix) {
    bool inStruct = false;
    bool inBounds = false; // inside the `[...]` of an array, where a global constant may be named
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string& text = tokens[i].text;
        if (text == "{")
            inStruct = (i >= 1 && tokens[i - 1].text == "struct") || (i >= 2 && tokens[i - 2].text == "struct");
        if (text == "}") inStruct = false;
        if (text == "[" || text == "]") inBounds = text == "[";
        const bool member = (i > 0 && tokens[i - 1].text == ".") || (inStruct && !inBounds && isDeclared(tokens, i));
        if (!member && names.contains(text)) tokens[i].text.insert(0, prefix);
    }
}

} // namespace shadelab::glsl
