#pragma once

// How exporters write numbers: short in text, and little-endian in binary files.

#include <shadelab/core/text.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

namespace shadelab {

/// Rounds to the last of `digits` significant digits of `size`. So the cosine of 90 degrees becomes 0, and a position
/// stays as precise as its object needs, however far that is from the origin.
inline double roundRelativeTo(double value, double size, int digits) {
    constexpr int doubleDigits = 15;
    const double step = std::pow(10.0, std::floor(std::log10(size)) + 1 - digits);
    const double steps = std::round(value / step);
    return roundToDigits(std::isfinite(steps * step) ? steps * step : value, doubleDigits);
}

template <class Number>
void appendLittleEndian(std::string& bytes, Number number) {
    auto stored = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if constexpr (std::endian::native != std::endian::little) std::ranges::reverse(stored);
    bytes.append(stored.data(), stored.size());
}

} // namespace shadelab
