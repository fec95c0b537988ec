#pragma once

#include <shadelab/core/platform.hpp>

#include <vector>

namespace shadelab {

/// `reserve` for an array that may be megabytes long. It asks for huge pages, because the page faults of small pages
/// cost more than filling the array does.
template <class Array>
void reserveLarge(Array& array, std::size_t count) {
    array.reserve(count);
    platform::preferHugePages(array.data(), count * sizeof *array.data());
}

template <class Value>
std::vector<Value> largeVector(std::size_t count, const Value& value = {}) {
    std::vector<Value> values;
    reserveLarge(values, count);
    values.resize(count, value);
    return values;
}

} // namespace shadelab
