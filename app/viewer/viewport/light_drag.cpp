#include "viewer/viewport/light_drag.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/viewport/light_placement.hpp"
#include "viewer/viewport/manipulation.hpp"

#include <shadelab/geometry/vectors.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {

LightDrag::LightDrag(LightGizmo gizmo, const LightHandle& handle, const glm::vec2& pointer, const Light& stored,
                     const glm::dmat4& worldFromOwn)
    : start_{std::move(gizmo)}, handle_{handle}, pressed_{pointer}, ownFromWorld_{glm::inverse(worldFromOwn)},
      before_{stored}, result_{stored}, aim_{start_.aim} {}

// A light beside or behind the camera has its handle at the picture's edge, and must still move at a useful speed.
double LightDrag::pixelSizeAt(const glm::dvec3& point) const {
    constexpr double minDepthRatio = 0.2;
    const Projector& projector = start_.projector;
    const double size = projector.pixelSizeAt(point);
    if (projector.isInFront(point) && projector.picture.contains(projector.toWindow(point))) return size;
    return std::max(std::abs(size), minDepthRatio * projector.pixelSizeAt(projector.view.target));
}

void LightDrag::storeDirection(const glm::dvec3& worldDirection) {
    const glm::dvec3 own = glm::dmat3{ownFromWorld_} * worldDirection;
    if (glm::length(own) > 0) result_.direction = roundToScale(glm::normalize(own), 1);
}

void LightDrag::moveSource(const glm::dvec2& pixels) {
    const double pixelSize = pixelSizeAt(start_.light.position);
    const glm::dvec3 position =
        start_.light.position + cameraAxes(start_.projector.view) * glm::dvec3{pixels.x, -pixels.y, 0} * pixelSize;
    const double ownPerWorld =
        std::min({glm::length(ownFromWorld_[0]), glm::length(ownFromWorld_[1]), glm::length(ownFromWorld_[2])});
    result_.position = roundChanges(before_.position, ownFromWorld_ * glm::dvec4{position, 1},
                                    powerOfTenBelow(ownPerWorld * pixelSize / 2));
    if (start_.light.type == LightType::Spot) storeDirection(aim_ - position);
}

// The handle rides on a trackball around the scene, whose far side turns the other way.
void LightDrag::turnDirectional(const glm::dvec2& pixels) {
    const Projector& projector = start_.projector;
    const glm::dmat3 axes = cameraAxes(projector.view);
    const glm::dvec3& direction = start_.light.direction;
    const glm::dvec3 handle = handlePosition(start_.light, projector.bounds);
    const double radiansPerPixel = pixelSizeAt(handle) / glm::distance(handle, projector.bounds.center());
    const glm::dvec2 angles = pixels * (glm::dot(direction, axes[2]) > 0 ? -radiansPerPixel : radiansPerPixel);
    storeDirection(rotationAbout(axes[1], angles.x) * rotationAbout(axes[0], angles.y) * direction);
}

void LightDrag::aimAt(const glm::vec2& place, std::optional<double> surfaceDepth) {
    const Projector& projector = start_.projector;
    const double freeDepth = projector.depthOf(projector.isInFront(start_.aim) ? start_.aim : projector.view.target);
    aim_ = projector.rayThrough(place).atDepth(surfaceDepth.value_or(freeDepth));
    storeDirection(aim_ - start_.light.position);
}

// The handle's path on the screen has a kink, and may pass behind the camera, so it is searched and not solved.
double LightDrag::cutoffNearest(const glm::vec2& place, bool snaps) const {
    constexpr double fineDegrees = 0.1;
    constexpr double snapDegrees = 5;
    const bool isInner = handle_.kind == LightHandle::Kind::InnerCutoff;
    const double step = snaps ? snapDegrees : fineDegrees;
    const auto steps = static_cast<int>(std::ceil((isInner ? start_.light.cutoff : 90) / step));
    double best = isInner ? innerCutoffOf(start_.light) : start_.light.cutoff;
    float nearest = HUGE_VALF;
    for (int i = isInner ? 0 : 1; i <= steps; ++i) { // a cutoff of 0 would put the light out
        const glm::dvec3 point = start_.rimPoint(i * step, turnOfRimHandle(handle_.kind));
        const float distance = glm::distance(start_.projector.toWindow(point), place);
        if (distance >= nearest || !start_.projector.isInFront(point)) continue;
        nearest = distance;
        best = i * step;
    }
    return std::min(roundToStep(best, fineDegrees), isInner ? start_.light.cutoff : 90);
}

void LightDrag::moveTo(const glm::vec2& pointer, std::optional<double> surfaceDepth, bool snaps) {
    result_ = before_;
    aim_ = start_.aim;
    if (pointer == pressed_) return;
    switch (handle_.kind) {
    case LightHandle::Kind::Aim: aimAt(anchorFor(pointer), surfaceDepth); break;
    case LightHandle::Kind::Cutoff:
        result_.cutoff = cutoffNearest(anchorFor(pointer), snaps);
        keepInnerConeInside(result_);
        break;
    case LightHandle::Kind::InnerCutoff: result_.innerCutoff = cutoffNearest(anchorFor(pointer), snaps); break;
    case LightHandle::Kind::Source:
        if (start_.light.type == LightType::Directional) {
            turnDirectional(pointer - pressed_);
        } else {
            moveSource(pointer - pressed_);
        }
        break;
    }
}

} // namespace shadelab::viewer
