#pragma once

#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/placement.hpp>

#include <imgui.h>

#include <string>

namespace shadelab::viewer {

/// Keeps a gizmo legible on any colour.
inline constexpr ImU32 outlineColor = IM_COL32(0, 0, 0, 170);

/// Projects world-space points and lines onto a pane's picture, which fills the rectangle `picture` of the window.
class Projector {
public:
    Projector(const Scene& scene, const Rect& picture);

    [[nodiscard]] glm::dvec4 toClip(const glm::dvec3& point) const;
    [[nodiscard]] glm::vec2 toWindow(const glm::dvec3& point) const { return toWindow(toClip(point)); }

    /// Draws the part of the line that is in front of the camera.
    void drawLine(const glm::dvec3& from, const glm::dvec3& to, ImU32 color) const;

    Bounds bounds;
    Viewpoint view;

private:
    [[nodiscard]] glm::vec2 toWindow(const glm::dvec4& clip) const;
    [[nodiscard]] double nearW() const;

    Rect picture_;
};

/// The ends are in window coordinates. The label, if there is one, is drawn beyond the tip.
void drawArrow(const glm::vec2& from, const glm::vec2& to, ImU32 color, const std::string& label);

} // namespace shadelab::viewer
