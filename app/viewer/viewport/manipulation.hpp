#pragma once

// Maths that moving the camera, the lights and the objects share.

#include <shadelab/core/text.hpp>
#include <shadelab/scene/placement.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <cmath>

namespace shadelab::viewer {

/// Rounds to about five digits of `scale`, so that a saved scene has short numbers.
inline glm::dvec3 roundToScale(const glm::dvec3& point, double scale) {
    const double perUnit = std::pow(10.0, 4 - std::floor(std::log10(scale)));
    glm::dvec3 rounded = glm::round(point * perUnit) / perUnit;
    for (int i = 0; i < 3; ++i) rounded[i] = roundToDigits(rounded[i], 15);
    return rounded;
}

/// The greatest power of ten that is no more than `size`.
inline double powerOfTenBelow(double size) {
    return std::pow(10.0, std::floor(std::log10(size)));
}

/// The nearest multiple of `step`, without the stray last digits that multiplying leaves.
inline double roundToStep(double value, double step) {
    return roundToDigits(std::round(value / step) * step, 15);
}

/// Rounds a point that a drag has changed. A coordinate that has changed by less than half a step keeps its old value.
inline glm::dvec3 roundChanges(const glm::dvec3& before, const glm::dvec3& after, double step) {
    glm::dvec3 rounded = before;
    for (int i = 0; i < 3; ++i) {
        if (std::abs(after[i] - before[i]) >= step / 2) rounded[i] = roundToStep(after[i], step);
    }
    return rounded;
}

/// The columns are the camera's right, up and back directions in world space.
inline glm::dmat3 cameraAxes(const Viewpoint& view) {
    return glm::transpose(glm::dmat3{view.eyeFromWorld});
}

inline glm::dmat3 rotationAbout(const glm::dvec3& axis, double radians) {
    return glm::dmat3{glm::rotate(glm::dmat4{1}, radians, axis)};
}

} // namespace shadelab::viewer
