#pragma once

#include "viewer/widgets/rect.hpp"

#include <shadelab/scene/placement.hpp>

namespace shadelab::viewer {

class PaneView;

/// The world-space points that one point of a picture shows. `direction` is scaled to advance one unit of depth.
struct ViewRay {
    glm::dvec3 origin;
    glm::dvec3 direction;

    [[nodiscard]] glm::dvec3 atDepth(double depth) const { return origin + depth * direction; }
};

/// Converts between world space and a pane's picture, which fills the rectangle `picture` of the window.
class Projector {
public:
    Projector(const Bounds& sceneBox, const Viewpoint& viewpoint, const Rect& place)
        : bounds{sceneBox}, view{viewpoint}, picture{place} {}
    /// For the picture that the pane drew last.
    Projector(const PaneView& pane, const Rect& place);

    [[nodiscard]] glm::dvec4 toClip(const glm::dvec3& point) const;
    [[nodiscard]] glm::vec2 toWindow(const glm::dvec3& point) const;
    [[nodiscard]] ViewRay rayThrough(const glm::vec2& windowPoint) const;

    /// The least clip-space w of a point that counts as in front of the camera.
    [[nodiscard]] double nearW() const;
    [[nodiscard]] bool isInFront(const glm::dvec3& point) const { return toClip(point).w > nearW(); }

    /// The distance in front of the camera, along its axis.
    [[nodiscard]] double depthOf(const glm::dvec3& point) const;
    /// The unit vector from the point towards the viewer.
    [[nodiscard]] glm::dvec3 toViewer(const glm::dvec3& point) const;
    /// The world-space length that one unit of the window covers at the point's depth.
    [[nodiscard]] double pixelSizeAt(const glm::dvec3& point) const;

    Bounds bounds;
    Viewpoint view;
    Rect picture;
};

} // namespace shadelab::viewer
