#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// Turns a text file's bytes into UTF-8 with `\n` line ends and no padding at the end. It takes UTF-8, UTF-16
/// and UTF-32, and guesses between Windows' Western and Cyrillic code pages.
std::string decodeText(std::string bytes);

/// Removes the first character from UTF-8 text and returns it; U+FFFD for a byte that starts none.
char32_t takeCharacter(std::string_view& text);

/// Lowers Latin, Greek and Cyrillic letters, whatever the locale.
std::string lowerCase(std::string_view text);

std::string_view trim(std::string_view text);

/// Removes the first word from the text, with the blanks before it, and returns it. Empty at the end.
std::string_view takeWord(std::string_view& text);

/// Takes off one pair of surrounding quotes.
std::string_view unquote(std::string_view text);

std::vector<std::string> split(std::string_view text, char separator);

/// The whole of `text` as a number, whatever the locale: `.5`, `+1e3`, `0,5`, `1.5f`, `1D3`, `nan`, `1.#IND`.
std::optional<double> parseNumber(std::string_view text);

/// The nearest number that has at most this many significant digits, so that it prints short.
double roundToDigits(double value, int digits);

/// Input made fit to quote in a message: short, valid, and without control characters.
std::string excerpt(std::string_view text);

/// "1 face", "2 faces".
std::string counted(std::size_t count, std::string_view noun);

/// The end of a message about an unknown word: the known one that it resembles, if any does, and all of them.
std::string suggestion(std::string_view word, std::span<const std::string> known);

/// Matches a pattern in which `*` is any run of characters and `?` is any one.
bool matchesGlob(std::string_view text, std::string_view pattern);

} // namespace shadelab
