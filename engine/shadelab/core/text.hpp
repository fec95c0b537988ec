#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// Converts a text file's bytes to UTF-8 with `\n` line endings and no trailing padding. It accepts UTF-8, UTF-16 and
/// UTF-32, and otherwise guesses between the Western and Cyrillic code pages of Windows.
std::string decodeText(std::string bytes);

/// Removes the first code point from UTF-8 text and returns it. An invalid byte is removed alone, and gives U+FFFD.
char32_t takeCharacter(std::string_view& text);

/// Converts Latin, Greek and Cyrillic letters to lower case, whatever the locale.
std::string lowerCase(std::string_view text);

std::string_view trim(std::string_view text);

/// Removes the first word and the whitespace before it, and returns the word. It is empty if there are no more.
std::string_view takeWord(std::string_view& text);

/// Removes one pair of surrounding quotes.
std::string_view unquote(std::string_view text);

std::vector<std::string> split(std::string_view text, char separator);

/// Parses all of `text` as a number, whatever the locale. It accepts forms such as `.5`, `+1e3`, `0,5`, `1.5f`, `1D3`,
/// `nan` and `1.#IND`.
std::optional<double> parseNumber(std::string_view text);

/// Rounds to this many significant digits, so that the number prints compactly.
double roundToDigits(double value, int digits);

/// Makes input safe to quote in a message: it is truncated, and invalid bytes and control characters become `?`.
std::string excerpt(std::string_view text);

/// "1 face", "2 faces".
std::string counted(std::size_t count, std::string_view noun);

/// The end of a message about an unknown word: a similar known word, if there is one, and a list of the known words.
std::string suggestion(std::string_view word, std::span<const std::string> known);

/// Matches a pattern in which `*` is any run of characters and `?` is any one.
bool matchesGlob(std::string_view text, std::string_view pattern);

} // namespace shadelab
