#include "viewer/viewport/object_transform.hpp"

#include "viewer/viewport/manipulation.hpp"

#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/placement.hpp>

#include <cmath>

namespace shadelab::viewer {
namespace {

glm::dvec3 wrappedDegrees(const glm::dvec3& angles) {
    return {std::remainder(angles.x, 360.0), std::remainder(angles.y, 360.0), std::remainder(angles.z, 360.0)};
}

} // namespace

void ObjectTransform::applyTo(Object& object) const {
    object.scale = scale;
    object.rotate = rotate;
    object.translate = translate;
}

glm::dmat3 ObjectTransform::rotation() const {
    const glm::dvec3 angles = glm::radians(rotate);
    return rotationAbout({0, 0, 1}, angles.z) * rotationAbout({0, 1, 0}, angles.y) * rotationAbout({1, 0, 0}, angles.x);
}

Bounds untransformedBox(const Object& object) {
    Object unplaced = object;
    ObjectTransform{}.applyTo(unplaced);
    const glm::dmat4 objectFromModel = worldFromModel(unplaced);
    const SharedParts parts = posedParts(object);
    Bounds box;
    for (const Part& part : *parts) box.add(part.geometry->bounds(), worldFromMesh(objectFromModel, part));
    return box;
}

glm::dvec3 eulerAnglesNear(const glm::dmat3& rotation, const glm::dvec3& previous) {
    constexpr double lockedCosine = 1e-6;
    constexpr double sameDegrees = 1e-6;
    // The rotation about X leaves the X axis alone, so that axis gives the other two angles. At gimbal lock it lies
    // along Z, where any angle about Z will do, because the angle about X makes up for it.
    const glm::dvec3 xAxis = rotation[0];
    const double cosY = std::hypot(xAxis.x, xAxis.y);
    const double y = std::atan2(-xAxis.z, cosY);
    const double z = cosY < lockedCosine ? glm::radians(previous.z) : std::atan2(xAxis.y, xAxis.x);
    const glm::dmat3 aboutX = rotationAbout({0, 1, 0}, -y) * rotationAbout({0, 0, 1}, -z) * rotation;
    const glm::dvec3 first = glm::degrees(glm::dvec3{std::atan2(aboutX[1].z, aboutX[1].y), y, z});
    const glm::dvec3 second{first.x + 180, 180 - first.y, first.z + 180};

    const auto change = [&](const glm::dvec3& angles) { return glm::abs(wrappedDegrees(angles - previous)); };
    const bool takesSecond = cosY >= lockedCosine && glm::length(change(second)) < glm::length(change(first));
    const glm::dvec3 nearest = takesSecond ? second : first;
    return glm::mix(wrappedDegrees(nearest), previous, glm::lessThan(change(nearest), glm::dvec3{sameDegrees}));
}

} // namespace shadelab::viewer
