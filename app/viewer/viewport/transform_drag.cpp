#include "viewer/viewport/transform_drag.hpp"

#include "viewer/viewport/manipulation.hpp"

#include <shadelab/geometry/vectors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// In perspective, the horizon is infinitely far away. One drag takes an object at most this many times as far from the
/// camera as it was.
constexpr double maxDragDepthRatio = 10;

/// The greatest of 1, 2 and 5 times a power of ten that is no more than `size`.
double snapStepBelow(double size) {
    const double power = powerOfTenBelow(size);
    if (size >= 5 * power) return 5 * power;
    return size >= 2 * power ? 2 * power : power;
}

} // namespace

TransformDrag::TransformDrag(const TransformGizmo& gizmo, const TransformHandle& handle, const glm::vec2& pointer)
    : start_{gizmo}, handle_{handle}, direction_{gizmo.directionOf(handle)}, pressed_{pointer},
      result_{gizmo.transform} {}

// The distance from the pivot to the point of the axis that is nearest to the pointer on the screen.
double TransformDrag::alongAxis(const glm::vec2& pointer) const {
    const Projector& projector = start_.projector;
    const glm::dvec3 end = start_.pivot + start_.arm * direction_;
    const glm::vec2 center = projector.toWindow(start_.pivot);
    const glm::dvec2 seenArm = projector.toWindow(end) - center;
    const double onScreen = glm::dot(glm::dvec2{pointer - center}, seenArm) / glm::dot(seenArm, seenArm);
    // This undoes the perspective division. The divisor reaches zero at the axis's vanishing point.
    const double endRatio = projector.toClip(end).w / projector.toClip(start_.pivot).w;
    const double divisor = endRatio - onScreen * (endRatio - 1);
    if (divisor < endRatio / maxDragDepthRatio) return start_.arm * (maxDragDepthRatio - 1) / (endRatio - 1);
    return start_.arm * onScreen / divisor;
}

// The offset from the pivot to the point under the pointer, in the plane whose normal is the handle's direction.
glm::dvec3 TransformDrag::inPlane(const glm::vec2& pointer) const {
    const Projector& projector = start_.projector;
    const ViewRay ray = projector.rayThrough(pointer);
    double depth = glm::dot(start_.pivot - ray.origin, direction_) / glm::dot(ray.direction, direction_);
    if (projector.view.perspective) {
        const double farthest = maxDragDepthRatio * projector.depthOf(start_.pivot);
        depth = depth > 0 ? std::min(depth, farthest) : farthest;
    }
    const glm::dvec3 offset = ray.atDepth(depth) - start_.pivot;
    return offset - glm::dot(offset, direction_) * direction_;
}

glm::dvec3 TransformDrag::spokeAt(const glm::vec2& pointer) const {
    const glm::dvec3 front = start_.frontOf(handle_);
    return start_.facing(handle_) < minPlaneFacing ? front : normalizeOr(inPlane(pointer), front);
}

double TransformDrag::degreesTo(const glm::vec2& pointer) const {
    const glm::dvec3 from = grabbedSpoke();
    if (start_.facing(handle_) < minPlaneFacing) {
        // A ring that is seen edge on rolls under the pointer, as a wheel does.
        const glm::dvec3 spoke = start_.radiusOf(handle_) * from;
        const glm::dvec3 front = start_.pivot + spoke;
        const glm::vec2 perRadian =
            start_.projector.toWindow(front + glm::cross(direction_, spoke)) - start_.projector.toWindow(front);
        return glm::degrees(glm::dot(pointer - pressed_, perRadian) / glm::dot(perRadian, perRadian));
    }
    const glm::dvec3 to = spokeAt(pointer);
    const double angle = glm::degrees(std::atan2(glm::dot(glm::cross(from, to), direction_), glm::dot(from, to)));
    return sweptDegrees_ + std::remainder(angle - sweptDegrees_, 360.0);
}

// Rounding moves the object by less than half a pixel, and by a small part of its own size.
double TransformDrag::translationStep() const {
    constexpr double maxRadii = 0.02;
    const double radius = glm::length(start_.transform.scale * start_.box.size()) / 2;
    const double halfPixel = start_.arm / start_.pixels / 2;
    return powerOfTenBelow(radius > 0 ? std::min(halfPixel, maxRadii * radius) : halfPixel);
}

void TransformDrag::translateTo(const glm::vec2& pointer, bool snaps) {
    constexpr double maxSnapArms = 0.4;
    constexpr double strayDigits = 1e-3; // of a step; it drops only what adding two doubles leaves
    glm::dvec3 offset = handle_.kind == TransformHandle::Kind::Axis
                            ? (alongAxis(pointer) - alongAxis(pressed_)) * direction_
                            : inPlane(pointer) - inPlane(pressed_);
    const double snap = snapStepBelow(maxSnapArms * start_.arm);
    if (snaps) offset = glm::round(offset / snap) * snap;
    const glm::dvec3& before = start_.transform.translate;
    result_.translate = roundChanges(before, before + offset, translationStep() * (snaps ? strayDigits : 1));
}

void TransformDrag::rotateTo(const glm::vec2& pointer, bool snaps) {
    constexpr double snapDegrees = 15;
    constexpr double fineDegrees = 0.1;
    constexpr double eulerDegrees = 0.01;
    sweptDegrees_ = degreesTo(pointer);
    degrees_ = roundToStep(sweptDegrees_, snaps ? snapDegrees : fineDegrees);
    const glm::dvec3& before = start_.transform.rotate;
    const glm::dmat3 rotation = rotationAbout(direction_, glm::radians(degrees_)) * start_.transform.rotation();
    const glm::dvec3 angles = eulerAnglesNear(rotation, before);
    if (degrees_ != 0) result_.rotate = roundChanges(before, angles, eulerDegrees);
    keepPivot();
}

void TransformDrag::scaleTo(const glm::vec2& pointer, bool snaps) {
    constexpr double snapFactor = 0.1;
    constexpr double fineFactor = 0.001;
    constexpr double maxFactor = 100; // its inverse is the least, so a drag neither flattens nor mirrors the object
    constexpr int scaleDigits = 4;
    const bool isUniform = handle_.kind == TransformHandle::Kind::Center;
    // The centre has no distance from the pivot to compare with, so each arm's length right or up doubles the size.
    const glm::vec2 arms = (pointer - pressed_) / start_.pixels;
    const double wanted = isUniform ? std::exp2(double{arms.x - arms.y}) : alongAxis(pointer) / alongAxis(pressed_);
    factor_ =
        roundToStep(std::clamp(wanted, snaps ? snapFactor : 1 / maxFactor, maxFactor), snaps ? snapFactor : fineFactor);
    if (factor_ == 1) return;
    for (int axis = 0; axis < 3; ++axis) {
        if (isUniform || axis == handle_.axis)
            result_.scale[axis] = roundToDigits(start_.transform.scale[axis] * factor_, scaleDigits);
    }
    keepPivot();
}

// An object turns and scales about its model's origin, which may be far from what is seen.
void TransformDrag::keepPivot() {
    const glm::dvec3& before = start_.transform.translate;
    const glm::dvec3 drift = result_.toWorld(start_.box.center()) - start_.pivot;
    result_.translate = roundChanges(before, before - drift, translationStep());
}

void TransformDrag::moveTo(const glm::vec2& pointer, bool snaps) {
    result_ = start_.transform;
    switch (start_.tool) {
    case TransformTool::Move: translateTo(pointer, snaps); break;
    case TransformTool::Rotate: rotateTo(pointer, snaps); break;
    case TransformTool::Scale: scaleTo(pointer, snaps); break;
    }
}

std::string TransformDrag::readout() const {
    if (start_.tool == TransformTool::Rotate) return fmt::format("{:g}°", degrees_);
    if (start_.tool == TransformTool::Scale) return fmt::format("× {:g}", factor_);
    const auto moved = [&](int axis) {
        return roundToStep(result_.translate[axis] - start_.transform.translate[axis], translationStep());
    };
    if (handle_.kind == TransformHandle::Kind::Axis) return fmt::format("{:g}", moved(handle_.axis));
    std::string text;
    for (int axis = 0; axis < 3; ++axis) {
        if (handle_.kind == TransformHandle::Kind::Plane && axis == handle_.axis) continue;
        text += fmt::format("{}{} {:g}", text.empty() ? "" : ", ", "XYZ"[axis], moved(axis));
    }
    return text;
}

} // namespace shadelab::viewer
