#pragma once

#include <shadelab/geometry/bounds.hpp>

#include <optional>

namespace shadelab {

/// The four sides of what a camera sees, in eye space, with no near or far plane.
struct ViewVolume {
    glm::dvec2 halfSize{0}; ///< at the eye; zero in perspective
    glm::dvec2 slope{0};    ///< how that grows with depth; zero in an orthographic view
};

/// Distances in front of the eye, along its axis.
struct DepthRange {
    double nearest = HUGE_VAL;
    double farthest = -HUGE_VAL;

    void add(double depth) {
        nearest = std::min(nearest, depth);
        farthest = std::max(farthest, depth);
    }
    [[nodiscard]] bool empty() const { return nearest > farthest; }
};

/// The depths of those parts of a box's faces that lie within the volume.
DepthRange visibleDepths(const ViewVolume& volume, const Bounds& box, const glm::dmat4& eyeFromBox);

} // namespace shadelab
