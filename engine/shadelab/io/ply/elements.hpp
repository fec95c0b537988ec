#pragma once

// A PLY file, ASCII or binary, is a set of tables of numbers. Each element is a table, and each of its properties is a
// column. This layer parses them without interpreting them.

#include <initializer_list>
#include <map>
#include <string>
#include <vector>

namespace shadelab::ply {

struct Column {
    double fullScale = 1; ///< its integer type's maximum (255 also for `char`), or 1 for floats
    std::vector<double> values;
    std::vector<std::size_t> starts; ///< for a list property: each row's offset in `values`, then the total
};

struct Element {
    std::size_t count = 0;
    std::map<std::string, Column, std::less<>> columns; ///< by their names in lower case

    /// The first column with one of these names that is a list property if `list` is set, and a scalar one otherwise.
    /// Returns null if there is none.
    [[nodiscard]] const Column* find(std::initializer_list<std::string_view> names, bool list = false) const;
};

struct Elements {
    std::vector<std::string> comments;
    std::map<std::string, Element, std::less<>> elements;
};

Elements parseElements(std::string bytes);

} // namespace shadelab::ply
