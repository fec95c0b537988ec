#pragma once

#include <shadelab/core/text.hpp>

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

} // namespace shadelab
