#include <shadelab/render/shadow_views.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

/// A map is this much wider than it must be, to leave room at its edge for percentage-closer filtering.
constexpr double shadowMargin = 1.02;

/// The widest half-angle, in degrees, that one perspective map covers with a usable resolution at its centre.
constexpr double maxHalfAngle = 60;

/// From this many radii away, the bounding sphere fits within about that half-angle.
constexpr double minSingleMapDistance = 1.15;

/// The least distance of the near plane, in radii of the scene. A nearer one would waste depth precision.
constexpr double minNearPlane = 2e-3;

glm::dmat4 lookingAlong(const glm::dvec3& from, const glm::dvec3& direction) {
    const glm::dvec3 up = std::abs(direction.y) < 0.9 ? glm::dvec3{0, 1, 0} : glm::dvec3{1, 0, 0};
    return glm::translate(glm::lookAt(glm::dvec3{0}, direction, up), -from);
}

/// The bounds in the light's space, with z as the distance along its view. In perspective, x and y are slopes.
Bounds boundsInLightSpace(const glm::dmat4& lightFromWorld, const Bounds& bounds, bool perspective) {
    Bounds box;
    for (const glm::dvec3& corner : bounds.corners()) {
        const glm::dvec3 p = lightFromWorld * glm::dvec4{corner, 1};
        box.add({glm::dvec2{p} / (perspective ? -p.z : 1), -p.z});
    }
    // A flat scene seen edge-on or face-on must still give a frustum with some width and depth.
    const double minWidth = perspective ? 1e-6 : 1e-6 * bounds.radius();
    const double depthPadding = 0.01 * bounds.radius();
    const glm::dvec3 padding{glm::max(glm::dvec2{box.size()} * (shadowMargin - 1), minWidth), depthPadding};
    return {box.min - padding, box.max + padding};
}

} // namespace

std::vector<ShadowView> shadowViewsOf(const Light& light, const Bounds& bounds) {
    if (light.type == LightType::Directional) {
        const glm::dmat4 view = lookingAlong(bounds.center(), light.direction);
        const Bounds box = boundsInLightSpace(view, bounds, false);
        return {{view, glm::ortho(box.min.x, box.max.x, box.min.y, box.max.y, box.min.z, box.max.z)}};
    }
    const double distance = glm::distance(light.position, bounds.center());
    const double farPlane = distance + shadowMargin * bounds.radius();
    const double nearPlane = std::max(distance - shadowMargin * bounds.radius(), minNearPlane * bounds.radius());
    const auto squareFrustum = [&](const glm::dvec3& direction, double slope) {
        return ShadowView{lookingAlong(light.position, direction),
                          glm::perspective(2 * std::atan(shadowMargin * slope), 1.0, nearPlane, farPlane)};
    };
    const bool outside = distance > minSingleMapDistance * bounds.radius();
    const double sceneHalfAngle = outside ? glm::degrees(std::asin(bounds.radius() / distance)) : maxHalfAngle;
    if (light.type == LightType::Spot && light.cutoff < sceneHalfAngle) {
        constexpr double extraDegrees = 0.1; // so that a cutoff of 0 still has a frustum
        return {squareFrustum(light.direction, std::tan(glm::radians(light.cutoff + extraDegrees)))};
    }
    if (outside) {
        const glm::dmat4 view = lookingAlong(light.position, (bounds.center() - light.position) / distance);
        const Bounds box = boundsInLightSpace(view, bounds, true);
        const double z = box.min.z;
        return {{view, glm::frustum(box.min.x * z, box.max.x * z, box.min.y * z, box.max.y * z, z, box.max.z)}};
    }
    std::vector<ShadowView> faces;
    for (int axis = 0; axis < 3; ++axis) {
        for (const double sign : {1.0, -1.0}) {
            glm::dvec3 direction{0};
            direction[axis] = sign;
            faces.push_back(squareFrustum(direction, 1));
        }
    }
    return faces;
}

} // namespace shadelab::render
