#include "viewer/widgets/numbers.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// A logarithmic slider that starts at 0 is shifted by this much, so that it spans a little over three decades.
double logarithmicShift(const Slider& slider) {
    constexpr double largestOverSmallest = 2000;
    return slider.min > 0 ? 0 : (slider.max - slider.min) / largestOverSmallest - slider.min;
}

} // namespace

double fractionAlong(const Slider& slider, double value) {
    if (slider.max <= slider.min) return 0;
    value = std::clamp(value, slider.min, slider.max);
    if (!slider.logarithmic) return (value - slider.min) / (slider.max - slider.min);
    const double shift = logarithmicShift(slider);
    return std::log((value + shift) / (slider.min + shift)) / std::log((slider.max + shift) / (slider.min + shift));
}

double valueAlong(const Slider& slider, double fraction, double pixels) {
    if (fraction <= 0 || slider.max <= slider.min) return slider.min;
    if (fraction >= 1) return slider.max;
    double value = 0;
    if (slider.logarithmic) {
        const double shift = logarithmicShift(slider);
        value = (slider.min + shift) * std::pow((slider.max + shift) / (slider.min + shift), fraction) - shift;
        value = roundToDigits(value, 2);
    } else {
        const double step = std::pow(10, std::floor(std::log10((slider.max - slider.min) * 2 / pixels)));
        value = roundToDigits(std::round(std::lerp(slider.min, slider.max, fraction) / step) * step, 12);
    }
    return std::clamp(value, slider.min, slider.max);
}

std::string formatShort(double value) {
    const double size = std::abs(value);
    if (size >= 1e6 || size < 0.01) return fmt::format("{:.3g}", value + 0.0); // adding 0 turns -0 into 0
    return fmt::format("{}", size >= 1000 ? std::round(value) : roundToDigits(std::round(value * 1e3) / 1e3, 4));
}

std::optional<std::vector<double>> parseTypedNumbers(std::string_view text) {
    text = trim(text);
    if (text.starts_with("vec") && text.find('(') != std::string_view::npos) text.remove_prefix(text.find('('));
    std::string spaced{text};
    std::ranges::replace_if(
        spaced, [](char c) { return std::string_view{"()[]{};"}.find(c) != std::string_view::npos; }, ' ');

    std::vector<double> numbers;
    for (std::string_view rest = spaced; !trim(rest).empty();) {
        const std::string_view word = takeWord(rest);
        // A word that is no number with a decimal comma may be a list.
        for (const std::string& part : parseNumber(word) ? std::vector{std::string{word}} : split(word, ',')) {
            if (part.empty()) continue;
            const std::optional<double> number = parseNumber(part);
            if (!number || !std::isfinite(*number)) return std::nullopt;
            numbers.push_back(*number);
        }
    }
    return numbers.empty() ? std::nullopt : std::optional{numbers};
}

} // namespace shadelab::viewer
