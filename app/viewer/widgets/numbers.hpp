#pragma once

// The arithmetic and the text of the controls that edit numbers, apart from how they are drawn.

#include <shadelab/scene/schema/field.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab::viewer {

/// Where a value lies along a slider, from 0 to 1. A value beyond an end lies at that end.
double fractionAlong(const Slider& slider, double value);

/// The value at a place along a slider, rounded to what a pixel or two of its length are worth.
double valueAlong(const Slider& slider, double fraction, double pixels);

/// The shortest text that shows the value to three decimals, or a very small or large one to three or four digits.
std::string formatShort(double value);

/// Reads numbers as people type or paste them: `0.4 0.3 0.2`, `0,4; 0,3`, `vec3(0.4, 0.3, 0.2)` or `1,0,0`.
std::optional<std::vector<double>> parseTypedNumbers(std::string_view text);

} // namespace shadelab::viewer
