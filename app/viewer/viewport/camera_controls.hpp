#pragma once

// Moving the camera by hand. Drags are measured in heights of the picture, with y down.

#include <shadelab/scene/placement.hpp>

namespace shadelab::viewer {

/// Turns a camera that frames the scene automatically into one with an explicit position and target.
void pin(Camera& camera, const Viewpoint& view);

void orbit(Camera& camera, const Viewpoint& view, const glm::dvec2& drag);
void pan(Camera& camera, const Viewpoint& view, const glm::dvec2& drag);

/// A factor above 1 moves away. The point at the offset `fixed` from the picture's centre stays in place.
void zoom(Camera& camera, const Viewpoint& view, double factor, const glm::dvec2& fixed = {});

/// Fits the box into the picture, as seen from the same side.
void frame(Camera& camera, const Viewpoint& view, const Bounds& bounds, double aspect);

/// Frames one of the scene's objects, even if it is hidden.
void frameObject(Scene& scene, std::size_t index, const Viewpoint& view, double aspect);

/// Frames the scene from the direction `back`.
void lookFrom(Scene& scene, const glm::dvec3& back, double aspect);

/// Keeps the apparent size of what is at the target.
void toggleProjection(Camera& camera, const Viewpoint& view);

} // namespace shadelab::viewer
