#pragma once

#include <shadelab/core/platform.hpp>

#include <vector>

namespace shadelab {

/// `reserve` for an array that may run to megabytes. Faulting one in page by page costs more than filling it.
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
