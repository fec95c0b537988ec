#pragma once

// The lexical level that OBJ and MTL share: one statement a line, of words parted by blanks.

#include <cmath>
#include <optional>
#include <string>
#include <string_view>

namespace shadelab::wavefront {

/// Joins lines that end in a backslash to the next. Offsets and line numbers stay as they were.
void joinContinuedLines(std::string& text);

/// The line number of a place in text that has been through `joinContinuedLines`.
std::size_t lineNumber(std::string_view text, const char* place);

/// Removes the first line from the text and returns it.
inline std::string_view takeLine(std::string_view& text) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    const std::string_view line = text.substr(0, end);
    text.remove_prefix(std::min(end + 1, text.size()));
    return line;
}

/// Whether a keyword is this one, which is given in lower case.
inline bool isKeyword(std::string_view word, std::string_view keyword) {
    if (word.size() != keyword.size()) return false;
    for (std::size_t i = 0; i < word.size(); ++i) {
        if ((word[i] | 0x20) != (keyword[i] | 0x20)) return false;
    }
    return true;
}

/// A name that `Statement::name` reads back, but for control characters, which become underscores.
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

    /// Empty at the end.
    std::string_view word() {
        if (atEnd()) return {};
        const char* start = next_;
        while (!atWordEnd()) ++next_;
        return {start, next_};
    }

    /// Moves on only if the next word is a number.
    std::optional<double> number();

    /// A whole number with its sign, right at the cursor. It saturates instead of overflowing.
    std::optional<long long> integer() {
        const bool negative = skip('-');
        if (!negative) skip('+');
        const char* start = next_;
        long long value = 0;
        for (; next_ != end_ && *next_ >= '0' && *next_ <= '9'; ++next_)
            value = std::min(10 * value + (*next_ - '0'), 1LL << 56);
        if (next_ == start) return std::nullopt;
        return negative ? -value : value;
    }

    bool skip(char wanted) {
        const bool there = next_ != end_ && *next_ == wanted;
        next_ += there ? 1 : 0;
        return there;
    }

    [[nodiscard]] bool atWordEnd() const { return next_ == end_ || isBlank(*next_) || *next_ == '#'; }

    /// The rest of the line as one name, without quotes or comment. 3ds Max's `Material #25` is a name.
    std::string_view name();

    [[nodiscard]] const char* place() const { return next_; }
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
