#include "viewer/viewport/transform_handles.hpp"

#include "viewer/viewport/manipulation.hpp"

#include <shadelab/geometry/vectors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab::viewer {
namespace {

using HandleKind = TransformHandle::Kind;

// These are fractions of an arm.
constexpr float centerHandleRadius = 0.12F;
constexpr float handleReach = 0.09F; // how far from a line the pointer may be

void addAxisShape(std::vector<HandleShape>& shapes, const TransformGizmo& gizmo, int axis) {
    constexpr double endOnFacing = 0.966; // 15 degrees, at which the tip is about to reach the centre handle
    const TransformHandle handle{HandleKind::Axis, axis};
    const glm::dvec3 end = gizmo.pivot + gizmo.arm * gizmo.directionOf(handle);
    if (gizmo.facing(handle) > endOnFacing || !gizmo.projector.isInFront(end)) return;
    const glm::vec2 center = gizmo.projector.toWindow(gizmo.pivot);
    const glm::vec2 tip = gizmo.projector.toWindow(end);
    shapes.push_back({handle, {center + glm::normalize(tip - center) * gizmo.centerRadius(), tip}});
}

void addPlaneShape(std::vector<HandleShape>& shapes, const TransformGizmo& gizmo, int normal) {
    constexpr double inner = 0.32; // in arms
    constexpr double outer = 0.56;
    const TransformHandle handle{HandleKind::Plane, normal};
    if (gizmo.facing(handle) < minPlaneFacing) return;
    const auto corner = [&](double u, double v) {
        glm::dvec3 offset{0};
        offset[(normal + 1) % 3] = u;
        offset[(normal + 2) % 3] = v;
        return gizmo.projector.toWindow(gizmo.pivot + gizmo.arm * offset);
    };
    shapes.push_back(
        {handle, {corner(inner, inner), corner(outer, inner), corner(outer, outer), corner(inner, outer)}});
}

HandleShape ringShape(const TransformGizmo& gizmo, const TransformHandle& handle) {
    constexpr double faceOnFacing = 0.95; // such a ring has no far side to speak of
    constexpr int degreesPerStep = 5;
    const bool isWhole = handle.kind == HandleKind::ViewRing || gizmo.facing(handle) > faceOnFacing;
    const int halfArc = isWhole ? 180 : 90;
    const glm::dvec3 front = gizmo.radiusOf(handle) * gizmo.frontOf(handle);
    const glm::dvec3 side = glm::cross(gizmo.directionOf(handle), front);
    HandleShape shape{.handle = handle, .points = {}};
    for (int degrees = -halfArc; degrees <= halfArc; degrees += degreesPerStep) {
        const double angle = glm::radians(static_cast<double>(degrees));
        shape.points.push_back(
            gizmo.projector.toWindow(gizmo.pivot + std::cos(angle) * front + std::sin(angle) * side));
    }
    return shape;
}

float distanceToEdge(const glm::vec2& point, const glm::vec2& from, const glm::vec2& to) {
    const glm::vec2 edge = to - from;
    const float squared = glm::dot(edge, edge);
    const float along = squared > 0 ? std::clamp(glm::dot(point - from, edge) / squared, 0.0F, 1.0F) : 0.0F;
    return glm::distance(point, from + along * edge);
}

/// Zero inside the centre's disc or a plane's square.
float distanceToShape(const TransformGizmo& gizmo, const HandleShape& shape, const glm::vec2& point) {
    const std::vector<glm::vec2>& points = shape.points;
    if (shape.handle.kind == HandleKind::Center)
        return std::max(glm::distance(point, points[0]) - gizmo.centerRadius(), 0.0F);
    const bool isArea = shape.handle.kind == HandleKind::Plane;
    const std::size_t edges = isArea ? points.size() : points.size() - 1;
    float nearest = HUGE_VALF;
    std::size_t edgesOnLeft = 0;
    for (std::size_t i = 0; i < edges; ++i) {
        const glm::vec2 from = points[i];
        const glm::vec2 to = points[(i + 1) % points.size()];
        nearest = std::min(nearest, distanceToEdge(point, from, to));
        if ((to.x - from.x) * (point.y - from.y) > (to.y - from.y) * (point.x - from.x)) ++edgesOnLeft;
    }
    return isArea && (edgesOnLeft == 0 || edgesOnLeft == edges) ? 0 : nearest;
}

} // namespace

TransformGizmo::TransformGizmo(const Projector& pane, TransformTool activeTool, const ObjectTransform& placed,
                               const Bounds& objectBox, float armPixels)
    : projector{pane}, tool{activeTool}, transform{placed}, box{objectBox}, pivot{placed.toWorld(objectBox.center())},
      pixels{armPixels}, arm{armPixels * pane.pixelSizeAt(pivot)} {}

glm::dvec3 TransformGizmo::directionOf(const TransformHandle& handle) const {
    if (handle.kind == HandleKind::Center || handle.kind == HandleKind::ViewRing) return cameraAxes(projector.view)[2];
    // An object is scaled before it is rotated, so it can be stretched only along its own axes.
    return (tool == TransformTool::Scale ? transform.rotation() : glm::dmat3{1})[handle.axis];
}

double TransformGizmo::facing(const TransformHandle& handle) const {
    return std::abs(glm::dot(directionOf(handle), projector.toViewer(pivot)));
}

double TransformGizmo::radiusOf(const TransformHandle& ring) const {
    constexpr double axisRing = 0.88; // in arms
    constexpr double viewRing = 1.1;
    return arm * (ring.kind == HandleKind::ViewRing ? viewRing : axisRing);
}

glm::dvec3 TransformGizmo::frontOf(const TransformHandle& ring) const {
    constexpr double minSine = 1e-6;
    const glm::dvec3 normal = directionOf(ring);
    glm::dvec3 side = glm::cross(normal, projector.toViewer(pivot));
    if (glm::length(side) < minSine) side = glm::cross(normal, cameraAxes(projector.view)[1]);
    return glm::normalize(glm::cross(side, normal));
}

float TransformGizmo::centerRadius() const {
    return centerHandleRadius * pixels;
}

std::vector<HandleShape> handleShapes(const TransformGizmo& gizmo) {
    std::vector<HandleShape> shapes;
    if (!gizmo.projector.isInFront(gizmo.pivot)) return shapes;
    if (gizmo.tool == TransformTool::Rotate) {
        return {ringShape(gizmo, {HandleKind::ViewRing}), ringShape(gizmo, {HandleKind::Ring, 2}),
                ringShape(gizmo, {HandleKind::Ring, 1}), ringShape(gizmo, {HandleKind::Ring, 0})};
    }
    if (gizmo.tool == TransformTool::Move) {
        for (int axis = 0; axis < 3; ++axis) addPlaneShape(shapes, gizmo, axis);
    }
    for (int axis = 0; axis < 3; ++axis) addAxisShape(shapes, gizmo, axis);
    shapes.push_back({{HandleKind::Center}, {gizmo.projector.toWindow(gizmo.pivot)}});
    return shapes;
}

std::optional<TransformHandle> transformHandleAt(const TransformGizmo& gizmo, const glm::vec2& point) {
    constexpr float onLine = 0.025F; // in arms; this near to an arrow is on it, even where it crosses a square
    std::optional<TransformHandle> found;
    float nearest = handleReach * gizmo.pixels;
    for (const HandleShape& shape : handleShapes(gizmo)) {
        float distance = distanceToShape(gizmo, shape, point);
        if (shape.handle.kind == HandleKind::Axis) distance = std::max(distance - onLine * gizmo.pixels, 0.0F);
        if (distance > nearest) continue; // so a tie goes to the one that is drawn on top
        nearest = distance;
        found = shape.handle;
    }
    return found;
}

std::string transformHandleName(TransformTool tool, const TransformHandle& handle) {
    const auto axis = static_cast<std::size_t>(handle.axis);
    const char letter = std::array{'X', 'Y', 'Z'}.at(axis);
    const bool scales = tool == TransformTool::Scale;
    switch (handle.kind) {
    case HandleKind::Axis: return fmt::format("{} along {}", scales ? "Scale" : "Move", letter);
    case HandleKind::Plane: return fmt::format("Move in the {} plane", std::array{"YZ", "XZ", "XY"}.at(axis));
    case HandleKind::Ring: return fmt::format("Rotate about {}", letter);
    case HandleKind::ViewRing: return "Rotate about the view axis";
    case HandleKind::Center: break;
    }
    return scales ? "Scale uniformly" : "Move in the view plane";
}

} // namespace shadelab::viewer
