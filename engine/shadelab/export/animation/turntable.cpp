#include <shadelab/export/animation/turntable.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/placement.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

glm::dmat3 matrixOfEulerAngles(const glm::dvec3& degrees) {
    return worldFromObject(Object{.rotate = degrees});
}

/// The inverse of `matrixOfEulerAngles`. The angle about X is whatever the other two leave over, so the result is right
/// even in gimbal lock, where the angle about Z is arbitrary.
glm::dvec3 eulerAnglesOfMatrix(const glm::dmat3& rotation) {
    const glm::dvec3 xAxis = rotation[0];
    glm::dvec3 degrees{0, glm::degrees(std::atan2(-xAxis.z, std::hypot(xAxis.x, xAxis.y))),
                       glm::degrees(std::atan2(xAxis.y, xAxis.x))};
    const glm::dvec3 yAxis = glm::transpose(matrixOfEulerAngles(degrees)) * rotation[1];
    degrees.x = glm::degrees(std::atan2(yAxis.z, yAxis.y));
    return degrees;
}

/// How far the part reaches from the vertical line through `center`, or `known` if that is farther.
double reachFromAxis(const Geometry& geometry, const glm::dmat4& toWorld, const glm::dvec3& center, double known) {
    const Bounds& box = geometry.bounds();
    const auto squaredReach = [&](const glm::dvec3& position) {
        const glm::dvec3 offset = glm::dvec3{toWorld * glm::dvec4{position, 1}} - center;
        return offset.x * offset.x + offset.z * offset.z;
    };
    double farthest = known * known;
    const auto isWithin = [&](const glm::dvec3& corner) { return squaredReach(corner) <= farthest; };
    if (box.empty() || std::ranges::all_of(box.corners(), isWithin)) return known;
    // The box's corners alone would frame a round model loosely. Clamping tames the positions that no face uses.
    for (const glm::dvec3 position : geometry.mesh().positions.values)
        farthest = std::max(farthest, squaredReach(glm::clamp(position, box.min, box.max)));
    return std::sqrt(farthest);
}

} // namespace

void turnObjects(Scene& scene, const glm::dvec3& center, double degrees) {
    if (degrees == 0) return;
    const glm::dmat3 turn = matrixOfEulerAngles({0, degrees, 0});
    for (Object& object : scene.objects) {
        object.rotate = eulerAnglesOfMatrix(turn * matrixOfEulerAngles(object.rotate));
        object.translate = center + turn * (object.translate - center);
    }
}

Bounds turntableBounds(const Scene& scene) {
    const Bounds still = sceneBounds(scene);
    if (still.empty()) return still;
    const glm::dvec3 center = still.center();
    double radius = 0;
    for (const Object& object : scene.objects) {
        const glm::dmat4 placed = worldFromModel(object);
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts)
            radius = reachFromAxis(*part.geometry, worldFromMesh(placed, part), center, radius);
    }
    return {{center.x - radius, still.min.y, center.z - radius}, {center.x + radius, still.max.y, center.z + radius}};
}

} // namespace shadelab
