#include <shadelab/core/text.hpp>
#include <shadelab/io/toml_comments.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace shadelab {
namespace {

struct TomlLine {
    std::string_view table;     ///< the header that it stands under, or is
    std::size_t occurrence = 0; ///< of that header, which an array of tables repeats
    std::string_view code;
    std::string_view comment;

    [[nodiscard]] std::string keyPath() const {
        return code.empty() ? "" : fmt::format("{} {} {}", table, occurrence, trim(code.substr(0, code.find('='))));
    }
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
    std::map<std::string_view, std::size_t> tablesSeen;
    std::string_view table;
    std::size_t occurrence = 0;
    while (!text.empty()) {
        const std::size_t codeEnd = endOfCode(text);
        const std::size_t end = std::min(text.find('\n', codeEnd), text.size());
        const std::string_view code = trim(text.substr(0, codeEnd));
        if (code.starts_with('[')) {
            table = code;
            occurrence = tablesSeen[code]++;
        }
        // The old file may not be TOML at all, and a control character would spoil the new one.
        const std::string_view comment = text.substr(codeEnd, end - codeEnd);
        const bool legal =
            std::ranges::none_of(comment, [](unsigned char c) { return (c < ' ' && c != '\t') || c == 0x7F; });
        lines.push_back({table, occurrence, code, legal ? comment : ""});
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return lines;
}

/// The lines of each table of an array, without the spaces and the quotes in which two spellings may differ.
using TableContents = std::vector<std::set<std::string>>;

TableContents contentsOfTables(const std::vector<TomlLine>& lines, std::string_view table) {
    TableContents tables;
    for (const TomlLine& line : lines) {
        if (line.table != table || line.code.empty()) continue;
        std::string code{line.code};
        std::erase_if(code, [](char c) { return c == ' ' || c == '"' || c == '\''; });
        tables.resize(line.occurrence + 1);
        tables.back().insert(code);
    }
    return tables;
}

/// For each table of the shorter array, the most similar one of the longer array, in order.
std::vector<std::size_t> matchTables(const TableContents& fewer, const TableContents& more) {
    std::vector<std::size_t> matches(fewer.size());
    for (std::size_t i = 0; i < fewer.size(); ++i) {
        const auto sharedLines = [&](std::size_t other) {
            return std::ranges::count_if(fewer[i], [&](const std::string& line) { return more[other].contains(line); });
        };
        matches[i] = i == 0 ? 0 : matches[i - 1] + 1;
        for (std::size_t other = matches[i] + 1; other <= i + more.size() - fewer.size(); ++other) {
            if (sharedLines(other) > sharedLines(matches[i])) matches[i] = other;
        }
    }
    return matches;
}

/// If items were added or removed, gives the remaining ones the same numbers in both texts.
void alignArray(std::string_view table, std::vector<TomlLine>& a, std::vector<TomlLine>& b) {
    const TableContents inA = contentsOfTables(a, table);
    const TableContents inB = contentsOfTables(b, table);
    const bool aIsShorter = inA.size() < inB.size();
    const std::vector<std::size_t> matches = aIsShorter ? matchTables(inA, inB) : matchTables(inB, inA);
    for (TomlLine& line : aIsShorter ? a : b) {
        if (line.table == table) line.occurrence = matches.at(line.occurrence);
    }
}

} // namespace

std::string withCommentsOf(std::string_view oldText, std::string_view newText) {
    std::vector<TomlLine> lines = tomlLines(newText);
    std::vector<TomlLine> oldLines = tomlLines(oldText);
    for (const std::string_view table : {"[[light]]", "[[object]]"}) alignArray(table, oldLines, lines);
    std::vector<std::string> commentsAbove(lines.size() + 1);
    std::map<std::string, std::size_t> lineOfKey;
    for (std::size_t i = 0; i < lines.size(); ++i) lineOfKey.try_emplace(lines[i].keyPath(), i);

    std::string pending;
    for (const TomlLine& old : oldLines) {
        const auto found = old.code.empty() ? lineOfKey.end() : lineOfKey.find(old.keyPath());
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
