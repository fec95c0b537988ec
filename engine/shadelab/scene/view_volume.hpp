#pragma once

#include <shadelab/geometry/bounds.hpp>

#include <optional>

namespace shadelab {

/// The four side planes of a camera's view frustum, in eye space. It has no near or far plane.
struct ViewVolume {
    glm::dvec2 halfSize{0}; ///< half the width and height at the eye; zero in perspective
    glm::dvec2 slope{0};    ///< the growth of `halfSize` per unit of depth; zero in an orthographic view
};

/// A range of distances in front of the eye, measured along the view direction.
struct DepthRange {
    double nearest = HUGE_VAL;
    double farthest = -HUGE_VAL;

    void add(double depth) {
        nearest = std::min(nearest, depth);
        farthest = std::max(farthest, depth);
    }
    [[nodiscard]] bool empty() const { return nearest > farthest; }
};

/// The depth range of a box's faces after they are clipped to the volume.
DepthRange visibleDepths(const ViewVolume& volume, const Bounds& box, const glm::dmat4& eyeFromBox);

} // namespace shadelab
