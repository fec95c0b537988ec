#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/scene.hpp>

#include <glm/glm.hpp>

namespace shadelab {

/// Over a visible environment the ground is a shadow catcher. It has no colour of its own, and multiplies what is
/// behind it by the irradiance that arrives, divided by the irradiance that would arrive with no objects (Debevec,
/// "Rendering Synthetic Objects into Real Scenes", 1998).
inline bool groundIsShadowCatcher(const Scene& scene) {
    return scene.render.ground && scene.environment.visible && scene.environment.map != "none";
}

/// The horizontal disc on which shadows are caught, in world space.
struct CatcherDisc {
    /// Shadows fade out between these fractions of the radius, so that a long one does not show the rim.
    static constexpr double fadeStart = 0.75;
    static constexpr double fadeEnd = 0.95;

    explicit CatcherDisc(const Bounds& bounds)
        : center{worldFromGround(bounds)[3]}, radius{worldFromGround(bounds)[0][0]} {}

    /// From 1 in the middle to 0 at the rim.
    [[nodiscard]] double strengthAt(const glm::dvec3& position) const {
        return 1 - glm::smoothstep(fadeStart, fadeEnd, glm::distance(position, center) / radius);
    }

    glm::dvec3 center;
    double radius;
};

} // namespace shadelab
