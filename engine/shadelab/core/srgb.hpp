#pragma once

// The sRGB transfer function. It is not clamped at 1, so that emissive colours can be brighter than white.

#include <glm/glm.hpp>

#include <vector>

namespace shadelab {

inline glm::dvec3 srgbFromLinear(const glm::dvec3& color) {
    return glm::mix(1.055 * glm::pow(glm::abs(color), glm::dvec3{1 / 2.4}) - 0.055, 12.92 * color,
                    glm::lessThanEqual(color, glm::dvec3{0.0031308}));
}

inline glm::dvec3 linearFromSrgb(const glm::dvec3& color) {
    return glm::mix(glm::pow(glm::abs(color + 0.055) / 1.055, glm::dvec3{2.4}), color / 12.92,
                    glm::lessThanEqual(color, glm::dvec3{0.04045}));
}

/// A lookup table from each sRGB-encoded level, 0 to `white`, to its linear value.
inline std::vector<double> linearLevels(int white = 255) {
    std::vector<double> linear(static_cast<std::size_t>(white) + 1);
    for (std::size_t level = 0; level < linear.size(); ++level)
        linear[level] = linearFromSrgb(glm::dvec3{static_cast<double>(level) / white}).r;
    return linear;
}

} // namespace shadelab
