#include <shadelab/core/text.hpp>
#include <shadelab/io/wavefront/statement.hpp>

#include <fast_float/fast_float.h>

#include <algorithm>

namespace shadelab::wavefront {
namespace {

// Replaces the newline of a continued line. The parser treats it as whitespace, and `lineNumber` still counts it.
constexpr char joinedLineEnd = '\v';

} // namespace

void joinContinuedLines(std::string& text) {
    for (std::size_t slash = text.find('\\'); slash != std::string::npos; slash = text.find('\\', slash + 1)) {
        const std::size_t end = text.find_first_not_of(" \t", slash + 1);
        if (end == std::string::npos || text[end] != '\n') continue;
        const std::size_t start = text.find_last_of("\n\v", slash) + 1;
        if (std::string_view{text}.substr(start, slash - start).find('#') != std::string_view::npos) continue;
        text[slash] = ' ';
        text[end] = joinedLineEnd;
    }
}

std::size_t lineNumber(std::string_view text, const char* cursor) {
    return 1 + static_cast<std::size_t>(
                   std::count_if(text.data(), cursor, [](char c) { return c == '\n' || c == joinedLineEnd; }));
}

std::string quoteName(std::string_view name) {
    std::string sanitized{name};
    std::ranges::replace_if(sanitized, [](char c) { return (c >= 0 && c < ' ') || c == 0x7F; }, '_');
    const bool readsBack =
        Statement{sanitized}.name() == sanitized && !sanitized.ends_with('\\') && !sanitized.starts_with('-');
    return readsBack ? sanitized : '"' + sanitized + '"';
}

std::optional<double> Statement::number() {
    if (atEnd()) return std::nullopt;
    const char* start = next_;
    double value = 0;
    const auto [stop, error] = fast_float::from_chars(start, end_, value);
    if (error == std::errc{} && (stop == end_ || isBlank(*stop))) {
        next_ = stop;
        return value;
    }
    // The slow path takes rarer spellings. A '#' starts a comment, except in MSVC's `1.#INF` and the like.
    const char* wordEnd = std::find_if(start, end_, isBlank);
    std::string_view text{start, wordEnd};
    if (text.find(".#") == std::string_view::npos) text = text.substr(0, text.find('#'));
    const auto fallback = parseNumber(text);
    if (fallback) next_ = start + text.size();
    return fallback;
}

std::string_view Statement::name() {
    const std::string_view rest = trim({next_, end_});
    next_ = end_;
    if (rest.starts_with('"') || rest.starts_with('\'')) {
        if (const std::size_t close = rest.rfind(rest[0]); close > 0) return rest.substr(1, close - 1);
    }
    for (std::size_t hash = rest.find('#'); hash != std::string_view::npos; hash = rest.find('#', hash + 1)) {
        const bool numbered = hash + 1 < rest.size() && rest[hash + 1] >= '0' && rest[hash + 1] <= '9';
        if (hash > 0 && isBlank(rest[hash - 1]) && !numbered) return trim(rest.substr(0, hash));
    }
    return rest;
}

} // namespace shadelab::wavefront
