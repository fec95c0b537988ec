#pragma once

#include <glm/glm.hpp>

#include <optional>

namespace shadelab {

enum class Projection { Perspective, Orthographic };

/// Positions, directions and distances are in world space. A member that is absent is chosen so as to frame the scene.
struct Camera {
    std::optional<glm::dvec3> position;
    std::optional<glm::dvec3> target;
    glm::dvec3 up{0, 1, 0};
    Projection projection = Projection::Perspective;
    double fov = 40;              ///< vertical, in degrees
    std::optional<double> height; ///< the height of an orthographic view, in world units
    std::optional<double> nearPlane;
    std::optional<double> farPlane;
    /// A picture whose width over height is less than this shows as much width as one of this shape, and more height.
    std::optional<double> minAspect{};

    bool operator==(const Camera&) const = default;
};

} // namespace shadelab
