#include <shadelab/glsl/tokens.hpp>

#include <algorithm>

namespace shadelab::glsl {
namespace {

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isNamePart(char c) {
    return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// The length of the comment or line continuation that the text starts with; 0 if it starts with neither.
std::size_t skippedLength(std::string_view text) {
    if (text.starts_with("\\\n")) return 2;
    if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
    if (!text.starts_with("//")) return 0;
    std::size_t end = text.find('\n');
    while (end != std::string_view::npos && text[end - 1] == '\\') end = text.find('\n', end + 1);
    return std::min(end, text.size());
}

std::size_t stringLength(std::string_view text) {
    const std::size_t close = text.find_first_of("\"\n", 1);
    return close != std::string_view::npos && text[close] == '"' ? close + 1 : 1;
}

std::size_t directiveLength(std::string_view text) {
    std::size_t length = 1;
    while (length < text.size() && text[length] != '\n') {
        const std::string_view rest = text.substr(length);
        length += rest[0] == '"' ? stringLength(rest) : std::max<std::size_t>(skippedLength(rest), 1);
    }
    return length;
}

std::size_t wordLength(std::string_view text, bool number) {
    const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
    std::size_t length = 1;
    for (; length < text.size(); ++length) {
        const char c = text[length];
        const bool afterE = text[length - 1] == 'e' || text[length - 1] == 'E';
        const bool exponentSign = (c == '+' || c == '-') && afterE && !hexadecimal;
        const bool numberPart = number && (c == '.' || exponentSign);
        if (!isNamePart(c) && !numberPart) break;
    }
    return length;
}

TokenKind kindAt(std::string_view text, bool lineStart) {
    if (text[0] == '#' && lineStart) return TokenKind::Directive;
    if (text[0] == '"') return TokenKind::String;
    if (isDigit(text[0]) || (text[0] == '.' && text.size() > 1 && isDigit(text[1]))) return TokenKind::Number;
    return isNamePart(text[0]) ? TokenKind::Name : TokenKind::Symbol;
}

std::size_t lengthOf(TokenKind kind, std::string_view text) {
    if (kind == TokenKind::Directive) return directiveLength(text);
    if (kind == TokenKind::String) return stringLength(text);
    return kind == TokenKind::Symbol ? 1 : wordLength(text, kind == TokenKind::Number);
}

std::vector<Token> scan(std::string_view source, std::size_t offset) {
    std::vector<Token> tokens;
    int line = 1;
    bool lineStart = offset == 0;
    while (offset < source.size()) {
        const std::string_view rest = source.substr(offset);
        std::size_t length = skippedLength(rest);
        const bool isUnclosedComment =
            rest.starts_with("/*") && length == rest.size() && (length < 4 || !rest.ends_with("*/"));
        if (isUnclosedComment) tokens.push_back({TokenKind::Symbol, rest.substr(0, 2), offset, line});
        if (length == 0 && static_cast<unsigned char>(rest[0]) <= ' ') {
            length = 1;
            lineStart = lineStart || rest[0] == '\n';
        } else if (length == 0) {
            const TokenKind kind = kindAt(rest, lineStart);
            length = lengthOf(kind, rest);
            tokens.push_back({kind, rest.substr(0, length), offset, line});
            lineStart = false;
        }
        line += static_cast<int>(std::ranges::count(rest.substr(0, length), '\n'));
        offset += length;
    }
    return tokens;
}

} // namespace

std::vector<Token> tokenize(std::string_view source) {
    return scan(source, 0);
}

std::vector<Token> directiveTokens(const Token& directive) {
    return scan(directive.text, 1);
}

} // namespace shadelab::glsl
