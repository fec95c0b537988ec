#include <shadelab/core/text.hpp>
#include <shadelab/io/toml_comments.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace shadelab {
namespace {

struct TomlLine {
    std::string keyPath; ///< its table, which occurrence of that table, and its key; empty if it has no code
    std::string_view code;
    std::string_view comment;
};

/// Where the line's code ends: at a comment or a line end that is not within a string.
std::size_t endOfCode(std::string_view text) {
    std::string_view quote;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (quote.empty() && (text[i] == '#' || text[i] == '\n')) return i;
        if (quote.empty() && (text[i] == '"' || text[i] == '\'')) {
            quote = text.substr(i, text.substr(i, 3) == std::string(3, text[i]) ? 3 : 1);
            i += quote.size() - 1;
        } else if (quote.starts_with('"') && text[i] == '\\') {
            ++i;
        } else if (!quote.empty() && text.substr(i).starts_with(quote)) {
            i += std::exchange(quote, {}).size() - 1;
        }
    }
    return text.size();
}

std::vector<TomlLine> tomlLines(std::string_view text) {
    std::vector<TomlLine> lines;
    std::map<std::string_view, int> tablesSeen;
    std::string table;
    while (!text.empty()) {
        const std::size_t codeEnd = endOfCode(text);
        const std::size_t end = std::min(text.find('\n', codeEnd), text.size());
        const std::string_view code = trim(text.substr(0, codeEnd));
        if (code.starts_with('[')) table = fmt::format("{} {} ", code, ++tablesSeen[code]);
        // The old file may not be TOML at all, and a control character would spoil the new one.
        const std::string_view comment = text.substr(codeEnd, end - codeEnd);
        const bool legal =
            std::ranges::none_of(comment, [](unsigned char c) { return (c < ' ' && c != '\t') || c == 0x7F; });
        lines.push_back({code.empty() ? "" : table + std::string{trim(code.substr(0, code.find('=')))}, code,
                         legal ? comment : ""});
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

} // namespace

std::string withCommentsOf(std::string_view oldText, std::string_view newText) {
    std::vector<TomlLine> lines = tomlLines(newText);
    std::vector<std::string> commentsAbove(lines.size() + 1);
    std::map<std::string, std::size_t> lineOfKey;
    for (std::size_t i = 0; i < lines.size(); ++i) lineOfKey.try_emplace(lines[i].keyPath, i);

    std::string pending;
    for (const TomlLine& old : tomlLines(oldText)) {
        const auto found = old.code.empty() ? lineOfKey.end() : lineOfKey.find(old.keyPath);
        const bool staysInline = found != lineOfKey.end() && lines[found->second].comment.empty();
        if (staysInline) lines[found->second].comment = old.comment;
        if (!staysInline && !old.comment.empty()) pending += fmt::format("{}\n", old.comment);
        if (!old.code.empty())
            commentsAbove[found == lineOfKey.end() ? 0 : found->second] += std::exchange(pending, {});
    }

    std::string text;
    for (std::size_t i = 0; i < lines.size(); ++i)
        text += fmt::format("{}{}{}{}\n", commentsAbove[i], lines[i].code, lines[i].comment.empty() ? "" : " ",
                            lines[i].comment);
    return text + pending;
}

} // namespace shadelab
