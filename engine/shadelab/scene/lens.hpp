#pragma once

// How a camera's `minAspect` changes its view in a picture of a given aspect, which is width over height.

#include <shadelab/scene/camera.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {

/// How many times taller the view is than the camera's `fov` or `height` says. It is 1 unless the picture is narrower
/// than `minAspect`.
inline double heightGrowth(const Camera& camera, double aspect) {
    return camera.minAspect ? std::max(*camera.minAspect / aspect, 1.0) : 1.0;
}

/// The vertical field of view that the picture has, in degrees.
inline double verticalFov(const Camera& camera, double aspect) {
    const double growth = heightGrowth(camera, aspect);
    if (growth == 1) return camera.fov; // exactly, without the rounding of tan and atan
    return glm::degrees(2 * std::atan(growth * std::tan(glm::radians(camera.fov) / 2)));
}

} // namespace shadelab
