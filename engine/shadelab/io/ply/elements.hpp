#pragma once

// A PLY file, ASCII or binary, is a few tables of numbers. This layer knows nothing of their meaning.

#include <initializer_list>
#include <map>
#include <string>
#include <vector>

namespace shadelab::ply {

struct Column {
    double fullScale = 1; ///< the largest value of its integer type, or 1 for floats
    std::vector<double> values;
    std::vector<std::size_t> starts; ///< for a list: each row's first value, then their number
};

struct Element {
    std::size_t count = 0;
    std::map<std::string, Column, std::less<>> columns; ///< by their names in lower case

    /// The first of these that it has and that is, or is not, a list; or null.
    [[nodiscard]] const Column* find(std::initializer_list<std::string_view> names, bool list = false) const;
};

struct Elements {
    std::vector<std::string> comments;
    std::map<std::string, Element, std::less<>> elements;
};

Elements parseElements(std::string bytes);

} // namespace shadelab::ply
