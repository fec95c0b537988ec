#pragma once

// Maths that moving the camera and moving the lights share.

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

/// The columns are the camera's right, up and back directions in world space.
inline glm::dmat3 cameraAxes(const Viewpoint& view) {
    return glm::transpose(glm::dmat3{view.eyeFromWorld});
}

inline glm::dmat3 rotationAbout(const glm::dvec3& axis, double radians) {
    return glm::dmat3{glm::rotate(glm::dmat4{1}, radians, axis)};
}

} // namespace shadelab::viewer
