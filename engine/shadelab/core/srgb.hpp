#pragma once

// The sRGB transfer function. It carries on past 1, for colours that glow.

#include <glm/glm.hpp>

namespace shadelab {

inline glm::dvec3 srgbFromLinear(const glm::dvec3& color) {
    return glm::mix(1.055 * glm::pow(glm::abs(color), glm::dvec3{1 / 2.4}) - 0.055, 12.92 * color,
                    glm::lessThanEqual(color, glm::dvec3{0.0031308}));
}

inline glm::dvec3 linearFromSrgb(const glm::dvec3& color) {
    return glm::mix(glm::pow(glm::abs(color + 0.055) / 1.055, glm::dvec3{2.4}), color / 12.92,
                    glm::lessThanEqual(color, glm::dvec3{0.04045}));
}

} // namespace shadelab
