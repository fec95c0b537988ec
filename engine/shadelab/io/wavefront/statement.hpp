#pragma once

// The lexer that OBJ and MTL share. Each line is one statement, made of words separated by whitespace.

#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace shadelab::wavefront {

/// Joins lines that end in a backslash to the next. Offsets and line numbers stay as they were.
void joinContinuedLines(std::string& text);

/// The line number at `cursor`, in text that has been through `joinContinuedLines`.
std::size_t lineNumber(std::string_view text, const char* cursor);

/// Removes the first line from the text and returns it.
inline std::string_view takeLine(std::string_view& text) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return line;
}

/// Compares a word with a keyword, ignoring letter case.
inline bool isKeyword(std::string_view word, std::string_view keyword) {
    constexpr int lowerCaseBit = 0x20;
    if (word.size() != keyword.size()) return false;
    for (std::size_t i = 0; i < word.size(); ++i) {
        if ((word[i] | lowerCaseBit) != (keyword[i] | lowerCaseBit)) return false;
    }
    return true;
}

/// Quotes the name if `Statement::name` needs that to read it back. Control characters become underscores.
std::string quoteName(std::string_view name);

/// A cursor over one line.
class Statement {
public:
    explicit Statement(std::string_view line) : next_{line.data()}, end_{line.data() + line.size()} {}

    /// Skips blanks, and tells whether only a comment or nothing is left.
    bool atEnd() {
        while (next_ != end_ && isBlank(*next_)) ++next_;
        return next_ == end_ || *next_ == '#';
    }

    /// The next word, or an empty one at the end of the line.
    std::string_view word() {
        if (atEnd()) return {};
        const char* start = next_;
        while (!atWordEnd()) ++next_;
        return {start, next_};
    }

    /// Reads a number. If the next word is not one, it is left unread.
    std::optional<double> number();

    /// Reads a signed integer at the cursor, without skipping whitespace. It saturates instead of overflowing.
    std::optional<long long> integer() {
        constexpr long long maxMagnitude = 1LL << 56; // small enough that another digit cannot overflow
        const bool negative = skip('-');
        if (!negative) skip('+');
        const char* start = next_;
        long long value = 0;
        for (; next_ != end_ && *next_ >= '0' && *next_ <= '9'; ++next_)
            value = std::min(10 * value + (*next_ - '0'), maxMagnitude);
        if (next_ == start) return std::nullopt;
        return negative ? -value : value;
    }

    bool skip(char wanted) {
        const bool found = next_ != end_ && *next_ == wanted;
        next_ += found ? 1 : 0;
        return found;
    }

    [[nodiscard]] bool atWordEnd() const { return next_ == end_ || isBlank(*next_) || *next_ == '#'; }

    /// The rest of the line as one name, without quotes or comment. 3ds Max's `Material #25` is a name.
    std::string_view name();

    [[nodiscard]] const char* cursor() const { return next_; }
    [[nodiscard]] std::string_view rest() const { return {next_, end_}; }

private:
    static bool isBlank(char c) { return static_cast<unsigned char>(c) <= ' '; }

    const char* next_;
    const char* end_;
};

inline std::optional<double> finiteNumber(Statement& line) {
    const auto number = line.number();
    return number && std::isfinite(*number) ? number : std::nullopt;
}

} // namespace shadelab::wavefront
