#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/core/wide_text.hpp>

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>

namespace shadelab {
namespace {

using platform::Encoding;
using namespace std::string_view_literals;

constexpr char32_t replacementCharacter = 0xFFFD;

bool isNonAscii(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

bool isUtf8(std::string_view text) {
    // Leading ASCII is skipped eight bytes at a time.
    constexpr std::uint64_t highBits = 0x8080808080808080U;
    for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
        std::memcpy(&word, text.data(), sizeof word);
        if ((word & highBits) != 0) break;
    }
    while (!text.empty()) {
        const std::size_t before = text.size();
        if (takeCharacter(text) == replacementCharacter && before - text.size() == 1) return false;
    }
    return true;
}

// Cyrillic words are runs of non-ASCII bytes, whereas Western accented letters stand alone among ASCII ones.
Encoding guessLegacyEncoding(std::string_view bytes) {
    std::size_t nonAscii = 0;
    std::size_t inRuns = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (!isNonAscii(bytes[i])) continue;
        ++nonAscii;
        if (i > 0 && isNonAscii(bytes[i - 1])) ++inRuns;
    }
    return 2 * inRuns > nonAscii ? Encoding::Windows1251 : Encoding::Windows1252;
}

void normalizeLineEndings(std::string& text) {
    std::size_t out = text.find('\r');
    if (out == std::string::npos) return;
    for (std::size_t in = out; in < text.size(); ++in) {
        if (text[in] == '\r' && text[in + 1] == '\n') continue;
        text[out++] = text[in] == '\r' ? '\n' : text[in];
    }
    text.resize(out);
}

char32_t lowerCodePoint(char32_t c) {
    const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (within(0xC0, 0xDE) && c != 0xD7) return c + 0x20;              // Latin-1, except the multiplication sign
    if (within(0x391, 0x3AB) || within(0x410, 0x42F)) return c + 0x20; // Greek and basic Cyrillic
    if (within(0x400, 0x40F)) return c + 0x50;                         // other Cyrillic letters
    // In Latin Extended-A, each capital is followed by its small letter.
    if (within(0x100, 0x137) || within(0x14A, 0x177)) return c | 1U;
    if (within(0x139, 0x148) || within(0x179, 0x17E)) return c + (c & 1U);
    return c;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

/// Whether one could be a typo for the other, or an abbreviation of it.
bool resembles(std::string_view typed, std::string_view name) {
    constexpr std::size_t minAbbreviation = 3;
    constexpr std::size_t charactersPerEdit = 3;
    const auto [shorter, longer] = std::minmax(typed, name, [](auto a, auto b) { return a.size() < b.size(); });
    if (shorter.size() >= minAbbreviation && longer.find(shorter) != std::string_view::npos) return true;
    const std::size_t edits = editDistance(typed, name);
    const bool swapped = edits == 2 && std::ranges::is_permutation(typed, name);
    return swapped || edits <= (longer.size() + 1) / charactersPerEdit;
}

std::optional<double> parsePlainNumber(std::string_view text) {
    double value = 0;
    const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional{value} : std::nullopt;
}

} // namespace

std::string decodeText(std::string bytes) {
    if (const auto encoding = wideEncoding(bytes)) {
        if (auto text = platform::toUtf8(bytes, *encoding)) bytes = std::move(*text);
    }
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
    if (!isUtf8(bytes)) {
        auto text = platform::toUtf8(bytes, guessLegacyEncoding(bytes));
        if (!text) text = platform::toUtf8(bytes, Encoding::Latin1);
        if (text) bytes = std::move(*text);
    }
    normalizeLineEndings(bytes);
    // Some files are padded with NULs, or with Ctrl-Z, the end-of-file mark of DOS.
    const std::size_t padding = bytes.find_first_of("\0\x1A"sv, bytes.find_last_not_of("\0\x1A \t\n"sv) + 1);
    if (padding != std::string::npos) bytes.resize(padding);
    return bytes;
}

char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    const auto continuationBytes = static_cast<std::size_t>(std::countl_one(lead) - 1);
    if (continuationBytes == 0 || continuationBytes > 3 || text.size() < continuationBytes) return replacementCharacter;
    char32_t code = lead & (0x3FU >> continuationBytes);
    for (const char byte : text.substr(0, continuationBytes)) {
        if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80) return replacementCharacter;
        code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    // Overlong encodings, code points beyond Unicode's range and surrogates are all invalid.
    constexpr std::array<char32_t, 4> minCodePoint{0, 0x80, 0x800, 0x10000};
    if (code < minCodePoint[continuationBytes] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return replacementCharacter;
    text.remove_prefix(continuationBytes);
    return code;
}

std::string lowerCase(std::string_view text) {
    std::string lower;
    while (!text.empty()) {
        const std::string_view start = text;
        const char32_t code = lowerCodePoint(takeCharacter(text));
        const std::size_t length = start.size() - text.size();
        if (length == 2) {
            lower += static_cast<char>(0xC0U | code >> 6U);
            lower += static_cast<char>(0x80U | (code & 0x3FU));
        } else if (code >= 'A' && code <= 'Z') {
            lower += static_cast<char>(code + 0x20);
        } else {
            lower += start.substr(0, length);
        }
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\n\r\v\f";
    text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view takeWord(std::string_view& text) {
    const auto isBlank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
    const auto start = std::ranges::find_if_not(text, isBlank);
    const std::string_view word{start, std::find_if(start, text.end(), isBlank)};
    text.remove_prefix(static_cast<std::size_t>(start - text.begin()) + word.size());
    return word;
}

std::string_view unquote(std::string_view text) {
    const bool quoted = text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
    return quoted ? text.substr(1, text.size() - 2) : text;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.emplace_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.emplace_back(text);
    return parts;
}

std::optional<double> parseNumber(std::string_view text) {
    if (const auto plain = parsePlainNumber(text)) return plain;
    if (text.find(".#") != std::string_view::npos) return std::nan(""); // such as 1.#IND from Microsoft's printf
    if (text.starts_with('+')) text.remove_prefix(1);
    if (text.ends_with(',') || text.ends_with('f') || text.ends_with('F')) text.remove_suffix(1);
    std::string normalized{text};
    std::ranges::replace(normalized, ',', '.');
    std::ranges::replace_if(normalized, [](char c) { return c == 'd' || c == 'D'; }, 'e');
    return parsePlainNumber(normalized);
}

double roundToDigits(double value, int digits) {
    return parsePlainNumber(fmt::format("{:.{}g}", value, digits)).value_or(value) + 0.0; // adding 0 turns -0 into 0
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t maxBytes = 80;
    std::string shown;
    while (!text.empty() && shown.size() < maxBytes) {
        const std::string_view start = text;
        const char32_t code = takeCharacter(text);
        const bool printable = code >= ' ' && (code < 0x7F || code > 0x9F) && code != replacementCharacter;
        shown += printable ? start.substr(0, start.size() - text.size()) : "?";
    }
    return text.empty() ? shown : shown + "...";
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string suggestion(std::string_view word, std::span<const std::string> known) {
    constexpr std::size_t maxComparedBytes = 64;
    constexpr std::size_t maxListed = 30;
    if (known.empty()) return "there are none";
    const std::string typed = lowerCase(word.substr(0, maxComparedBytes));
    const auto rank = [&](const std::string& name) {
        return std::pair{!resembles(typed, lowerCase(name)), editDistance(typed, lowerCase(name))};
    };
    const auto nearest = std::ranges::min_element(known, {}, rank);
    const auto shown = known.first(std::min<std::size_t>(known.size(), maxListed));
    const std::string list = fmt::format("{}{}", fmt::join(shown, ", "), shown.size() < known.size() ? ", ..." : "");
    if (!resembles(typed, lowerCase(*nearest))) return "known: " + list;
    return fmt::format("did you mean '{}'? Known: {}", *nearest, list);
}

bool matchesGlob(std::string_view text, std::string_view pattern) {
    std::size_t t = 0;
    std::size_t p = 0;
    std::size_t afterStar = std::string_view::npos;
    std::size_t retry = 0;
    while (t < text.size()) {
        if (p < pattern.size() && pattern[p] == '*') {
            afterStar = ++p;
            retry = t;
        } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == text[t])) {
            ++p;
            ++t;
        } else if (afterStar != std::string_view::npos) {
            p = afterStar;
            t = ++retry;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

} // namespace shadelab
