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
        const bool exponentSign = (c == '+' || c == '-') && (text[length - 1] | 0x20) == 'e' && !hexadecimal;
        const bool numberPart = number && (c == '.' || exponentSign);
        if (!isNamePart(c) && !numberPart) break;
    }
    return length;
}

std::vector<Token> scan(std::string_view source, std::size_t offset) {
    std::vector<Token> tokens;
    int line = 1;
    bool lineStart = offset == 0;
    while (offset < source.size()) {
        const std::string_view rest = source.substr(offset);
        std::size_t length = skippedLength(rest);
        if (length == 0 && static_cast<unsigned char>(rest[0]) <= ' ') {
            length = 1;
            lineStart = lineStart || rest[0] == '\n';
        } else if (length == 0) {
            TokenKind kind = TokenKind::Symbol;
            length = 1;
            if (rest[0] == '#' && lineStart) {
                kind = TokenKind::Directive;
                length = directiveLength(rest);
            } else if (rest[0] == '"') {
                kind = TokenKind::String;
                length = stringLength(rest);
            } else if (isNamePart(rest[0]) || (rest[0] == '.' && rest.size() > 1 && isDigit(rest[1]))) {
                kind = isDigit(rest[0]) || rest[0] == '.' ? TokenKind::Number : TokenKind::Name;
                length = wordLength(rest, kind == TokenKind::Number);
            }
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
