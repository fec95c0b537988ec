#pragma once

// Splits the names in a shader into words, and gives synonyms one spelling.

#include <string>
#include <string_view>
#include <vector>

namespace shadelab::program::guess {

struct Words {
    std::vector<std::string> list;

    /// A pattern is a list of terms that must all hold. `a|b` needs either word, and `!a|b` needs neither.
    [[nodiscard]] bool match(std::string_view pattern) const;

    /// The index of the first of the words `a|b|...` that it has, or the size of the list.
    [[nodiscard]] std::size_t find(std::string_view alternatives) const;

    /// Whether it has any of the words `a|b|...`, and nothing else but fillers such as `u` and numbers.
    [[nodiscard]] bool areOnly(std::string_view alternatives) const;

    void append(const Words& more) { list.insert(list.end(), more.list.begin(), more.list.end()); }
};

/// `u_LightPos0` and `lightpos0` both give `light`, `position` and `0`, and the first also keeps its `u`.
Words wordsOf(std::string_view identifier);

/// Whether the word is in the vocabulary, or is a single letter.
bool isKnownWord(std::string_view word);

bool isNumber(std::string_view word);

} // namespace shadelab::program::guess
