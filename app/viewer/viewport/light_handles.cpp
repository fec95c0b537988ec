#include "viewer/viewport/light_handles.hpp"

#include "viewer/viewport/light_placement.hpp"
#include "viewer/viewport/manipulation.hpp"

#include <shadelab/geometry/vectors.hpp>

#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

glm::dvec3 coneEndOf(const Light& light, std::optional<double> hitDistance, const Bounds& bounds) {
    const double length = hitDistance.value_or(glm::distance(light.position, aimPoint(light, bounds)));
    return light.position + std::min(length, light.range.value_or(length)) * light.direction;
}

/// It points up or to the right in the picture, where a cone that stands on a floor is above that floor.
glm::dvec3 coneSideOf(const Light& light, const Projector& projector, const glm::dvec3& aim) {
    constexpr double minSine = 0.05; // an axis nearer to the line of sight than this has no outline to speak of
    const glm::dmat3 camera = cameraAxes(projector.view);
    glm::dvec3 side = glm::cross(light.direction, projector.toViewer(aim));
    if (glm::length(side) < minSine) side = glm::cross(light.direction, camera[1]);
    side = normalizeOr(side, camera[0]);
    return glm::dot(side, camera[1] + 0.3 * camera[0]) < 0 ? -side : side;
}

/// The nearest place to `wanted`, on a spiral around it, that is within reach and clear of the other handles.
glm::vec2 freePlaceNear(const glm::vec2& wanted, float firstAngle, const std::vector<LightHandle>& others,
                        const Rect& reach, float spacing) {
    constexpr int rings = 12;
    constexpr int placesPerRing = 8;
    constexpr float ringsPerSpacing = 4;
    for (int ring = 0; ring < rings; ++ring) {
        for (int i = 0; i < placesPerRing; ++i) {
            const float angle = firstAngle + glm::two_pi<float>() * static_cast<float>(i) / placesPerRing;
            const float radius = spacing * static_cast<float>(ring) / ringsPerSpacing;
            const glm::vec2 place = wanted + radius * glm::vec2{std::cos(angle), std::sin(angle)};
            const auto isNear = [&](const LightHandle& other) { return glm::distance(other.place, place) < spacing; };
            if (place == glm::clamp(place, reach.min, reach.max) && std::ranges::none_of(others, isNear)) return place;
        }
    }
    return wanted;
}

} // namespace

LightGizmo::LightGizmo(const Projector& pane, const Light& worldLight, std::optional<double> hitDistance)
    : projector{pane}, light{worldLight}, aim{coneEndOf(worldLight, hitDistance, pane.bounds)},
      side{coneSideOf(worldLight, pane, aim)} {}

glm::dvec3 LightGizmo::rimPoint(double degrees, double turn) const {
    constexpr double minCosine = 0.5; // a wider cone's rim comes back towards the light, and does not grow without end
    const double angle = glm::radians(degrees);
    const double slant = glm::distance(light.position, aim) / std::max(std::cos(angle), minCosine);
    const glm::dvec3 outwards = std::cos(turn) * side + std::sin(turn) * glm::cross(light.direction, side);
    return light.position + slant * (std::cos(angle) * light.direction + std::sin(angle) * outwards);
}

double turnOfRimHandle(LightHandle::Kind kind) {
    return kind == LightHandle::Kind::InnerCutoff ? glm::pi<double>() : 0;
}

double innerCutoffOf(const Light& light) {
    return std::min(light.innerCutoff.value_or(0), light.cutoff);
}

std::vector<LightHandle> lightHandles(const LightGizmo& gizmo, bool isSelected, const Rect& reach, float spacing) {
    using Kind = LightHandle::Kind;
    std::vector<LightHandle> handles;
    const auto add = [&](Kind kind, const glm::dvec3& point) {
        const glm::vec2 anchor = glm::clamp(gizmo.projector.toWindow(point), reach.min, reach.max);
        const glm::vec2 away = handles.empty() ? glm::vec2{0} : anchor - handles.back().place;
        const glm::vec2 place = freePlaceNear(anchor, std::atan2(away.y, away.x), handles, reach, spacing);
        // The aim follows the surface under its handle, wherever that is.
        handles.push_back({.kind = kind, .place = place, .anchor = kind == Kind::Aim ? place : anchor});
    };
    add(Kind::Source, handlePosition(gizmo.light, gizmo.projector.bounds));
    if (!isSelected || !gizmo.hasCone()) return handles;
    add(Kind::Aim, gizmo.aim);
    add(Kind::Cutoff, gizmo.rimPoint(gizmo.light.cutoff, turnOfRimHandle(Kind::Cutoff)));
    if (gizmo.light.innerCutoff)
        add(Kind::InnerCutoff, gizmo.rimPoint(innerCutoffOf(gizmo.light), turnOfRimHandle(Kind::InnerCutoff)));
    return handles;
}

} // namespace shadelab::viewer
