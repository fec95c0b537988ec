#include "viewer/viewport/transform_gizmos.hpp"

#include "viewer/viewport/gizmo_drawing.hpp"
#include "viewer/viewport/manipulation.hpp"
#include "viewer/widgets/theme.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr float handleLineEms = 0.16F;

ImU32 transformHandleColor(const TransformHandle& handle) {
    constexpr std::array axisColors{IM_COL32(255, 84, 92, 255), IM_COL32(128, 220, 56, 255),
                                    IM_COL32(72, 148, 255, 255)};
    const bool hasAxis = handle.kind != TransformHandle::Kind::Center && handle.kind != TransformHandle::Kind::ViewRing;
    return hasAxis ? axisColors.at(static_cast<std::size_t>(handle.axis)) : darkPalette.text;
}

void drawHandleBox(const glm::vec2& center, const glm::vec2& along, float halfSide, ImU32 color) {
    const glm::vec2 u = halfSide * along;
    const glm::vec2 v{-u.y, u.x};
    drawConvexShape(std::array{center - u - v, center + u - v, center + u + v, center - u + v}, color);
}

void drawAxisHandle(const TransformGizmo& gizmo, const HandleShape& shape, ImU32 color) {
    const glm::vec2 from = shape.points[0];
    const glm::vec2 tip = shape.points[1];
    const float length = glm::distance(from, tip);
    if (length < 1) return;
    const glm::vec2 along = (tip - from) / length;
    const LineStyle stem{.color = color, .width = handleLineEms};
    if (gizmo.tool == TransformTool::Scale) {
        drawSegment(from, tip, stem);
        drawHandleBox(tip, along, em(0.33F), color);
        return;
    }
    const glm::vec2 base = tip - along * std::min(em(1), length);
    const glm::vec2 across = glm::vec2{-along.y, along.x} * em(0.36F);
    drawSegment(from, base, stem);
    drawConvexShape(std::array{tip, base + across, base - across}, color);
}

void drawHandleShape(const TransformGizmo& gizmo, const HandleShape& shape, bool isHot) {
    const ImU32 color = isHot ? hotHandleColor : transformHandleColor(shape.handle);
    switch (shape.handle.kind) {
    case TransformHandle::Kind::Axis: drawAxisHandle(gizmo, shape, color); break;
    case TransformHandle::Kind::Plane:
        drawConvexShape(shape.points, fadedColor(color, isHot ? 0.8F : 0.5F));
        drawPolyline(shape.points, {.color = color}, true);
        break;
    case TransformHandle::Kind::Ring: drawPolyline(shape.points, {.color = color, .width = handleLineEms}); break;
    case TransformHandle::Kind::ViewRing: drawPolyline(shape.points, {.color = color, .width = 0.11F}); break;
    case TransformHandle::Kind::Center:
        drawRing(shape.points[0], gizmo.centerRadius(), {.color = color, .width = 0.11F});
        if (gizmo.tool == TransformTool::Scale) {
            drawHandleBox(shape.points[0], {1, 0}, 0.42F * gizmo.centerRadius(), color);
        } else {
            drawDisc(shape.points[0], em(0.13F), color);
        }
        break;
    }
}

/// Lets the window's tests find a point on the handle.
void nameHandleShape(const TransformGizmo& gizmo, const HandleShape& shape) {
    const std::vector<glm::vec2>& points = shape.points;
    glm::vec2 place = points[points.size() / 3];
    if (shape.handle.kind == TransformHandle::Kind::Axis) place = glm::mix(points[0], points[1], 0.9F);
    if (shape.handle.kind == TransformHandle::Kind::Plane) place = (points[0] + points[2]) / 2.0F;
    const glm::ivec2 pixel = glm::round(place);
    uiContext().controls.push_back({.name = transformHandleName(gizmo.tool, shape.handle), .min = pixel, .max = pixel});
}

/// The whole ring, with the sector that the drag has swept.
void drawSweptSector(const TransformGizmo& gizmo, const TransformDrag& drag) {
    constexpr int steps = 72;
    const glm::dvec3 normal = drag.start().directionOf(drag.handle());
    const glm::dvec3 spoke = gizmo.radiusOf(drag.handle()) * drag.grabbedSpoke();
    const auto onRing = [&](double degrees) {
        return gizmo.projector.toWindow(gizmo.pivot + rotationAbout(normal, glm::radians(degrees)) * spoke);
    };
    const glm::vec2 center = gizmo.projector.toWindow(gizmo.pivot);
    const double swept = std::clamp(drag.degrees(), -360.0, 360.0);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImDrawListFlags flags = list.Flags;
    list.Flags &= ~ImDrawListFlags_AntiAliasedFill; // which would leave seams between the triangles
    std::array<glm::vec2, steps> ring{};
    for (int i = 0; i < steps; ++i) {
        ring.at(static_cast<std::size_t>(i)) = onRing(360.0 * i / steps);
        list.AddTriangleFilled(toImGui(center), toImGui(onRing(swept * i / steps)),
                               toImGui(onRing(swept * (i + 1) / steps)), fadedColor(hotHandleColor, 0.3F));
    }
    list.Flags = flags;
    drawPolyline(ring, {.color = transformHandleColor(drag.handle()), .width = handleLineEms}, true);
    drawSegment(center, onRing(0), {.color = darkPalette.text});
    drawSegment(center, onRing(drag.degrees()), {.color = hotHandleColor});
    drawDisc(onRing(drag.degrees()), em(0.25F), hotHandleColor);
}

/// The lines along which the drag is free to go.
void drawDragGuides(const TransformGizmo& gizmo, const TransformHandle& dragged) {
    constexpr double guideArms = 200;
    for (int axis = 0; axis < 3; ++axis) {
        const TransformHandle guide{TransformHandle::Kind::Axis, axis};
        if (dragged != guide && (dragged.kind != TransformHandle::Kind::Plane || dragged.axis == axis)) continue;
        const glm::dvec3 reach = guideArms * gizmo.arm * gizmo.directionOf(guide);
        drawInWorld(gizmo.projector, std::array{gizmo.pivot - reach, gizmo.pivot + reach},
                    {.color = transformHandleColor(guide)});
    }
}

} // namespace

void drawSelectionCorners(const TransformGizmo& gizmo) {
    constexpr double maxEdges = 0.2; // a mark's length is limited in both ways
    constexpr double maxArms = 0.25;
    constexpr LineStyle style{.color = darkPalette.text};
    std::array<glm::dvec3, 8> corners = gizmo.box.corners();
    for (glm::dvec3& corner : corners) corner = gizmo.transform.toWorld(corner);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        for (const std::size_t axisBit : {1U, 2U, 4U}) {
            const glm::dvec3 edge = corners[i ^ axisBit] - corners[i];
            if (edge == glm::dvec3{0}) continue;
            const double longest = maxArms * gizmo.pixels * std::abs(gizmo.projector.pixelSizeAt(corners[i]));
            const glm::dvec3 end = corners[i] + std::min(maxEdges, longest / glm::length(edge)) * edge;
            drawInWorld(gizmo.projector, std::array{corners[i], end}, style);
        }
    }
}

void drawTransformHandles(const TransformGizmo& gizmo, const std::optional<TransformHandle>& hovered) {
    for (const HandleShape& shape : handleShapes(gizmo)) {
        drawHandleShape(gizmo, shape, shape.handle == hovered);
        nameHandleShape(gizmo, shape);
    }
}

void drawTransformDrag(const TransformGizmo& gizmo, const TransformDrag& drag) {
    const Projector& projector = gizmo.projector;
    if (!projector.isInFront(gizmo.pivot)) return;
    if (gizmo.tool == TransformTool::Rotate) {
        drawSweptSector(gizmo, drag);
        return;
    }
    drawDragGuides(gizmo, drag.handle());
    if (gizmo.tool == TransformTool::Move && projector.isInFront(drag.start().pivot))
        drawDisc(projector.toWindow(drag.start().pivot), em(0.18F), darkPalette.faint);
    for (HandleShape& shape : handleShapes(gizmo)) {
        const bool isDragged = shape.handle == drag.handle();
        if (isDragged && gizmo.tool == TransformTool::Scale && shape.handle.kind == TransformHandle::Kind::Axis) {
            const glm::dvec3 arm = gizmo.arm * drag.factor() * gizmo.directionOf(shape.handle);
            shape.points = {projector.toWindow(gizmo.pivot), projector.toWindow(gizmo.pivot + arm)};
        }
        if (isDragged || shape.handle.kind == TransformHandle::Kind::Center) drawHandleShape(gizmo, shape, isDragged);
    }
}

} // namespace shadelab::viewer
