#pragma once

// The marks that gizmos are made of. Each has a dark outline, which keeps it legible on any colour.

#include "viewer/viewport/projector.hpp"

#include <imgui.h>

#include <functional>
#include <span>
#include <string>

namespace shadelab::viewer {

inline constexpr ImU32 outlineColor = IM_COL32(0, 0, 0, 170);
/// The colour of the handle that is under the pointer, or is being dragged.
inline constexpr ImU32 hotHandleColor = IM_COL32(255, 232, 80, 255);

struct LineStyle {
    ImU32 color = 0;
    float width = 0.09F; ///< in ems
};

/// The colour with its alpha multiplied by `opacity`.
ImU32 fadedColor(ImU32 color, float opacity);

// These take window coordinates.
void drawPolyline(std::span<const glm::vec2> points, const LineStyle& style, bool closed = false);
void drawSegment(const glm::vec2& from, const glm::vec2& to, const LineStyle& style);
void drawConvexShape(std::span<const glm::vec2> corners, ImU32 color);
void drawDisc(const glm::vec2& center, float radius, ImU32 color);
void drawRing(const glm::vec2& center, float radius, const LineStyle& style);
void drawOutlinedText(const glm::vec2& center, ImU32 color, const std::string& label);

/// The label, if there is one, is drawn beyond the tip.
void drawArrow(const glm::vec2& from, const glm::vec2& to, ImU32 color, const std::string& label);

/// Draws the parts of a world-space polyline that are in front of the camera, and for which `shows` holds if it is
/// given.
void drawInWorld(const Projector& projector, std::span<const glm::dvec3> points, const LineStyle& style,
                 const std::function<bool(const glm::dvec3&)>& shows = {});

} // namespace shadelab::viewer
