#pragma once

// Moving the camera and the lights by hand. Drags are in heights of the picture, with y down.

#include <shadelab/scene/placement.hpp>

namespace shadelab::viewer {

/// Gives a camera that frames the scene by itself the place that it has now.
void pin(Camera& camera, const Viewpoint& view);

void orbit(Camera& camera, const Viewpoint& view, const glm::dvec2& drag);
void pan(Camera& camera, const Viewpoint& view, const glm::dvec2& drag);

/// A factor above 1 moves away. What is at `fixed`, from the picture's middle, stays there.
void zoom(Camera& camera, const Viewpoint& view, double factor, const glm::dvec2& fixed = {});

/// Fits the box into the picture, as seen from the same side.
void frame(Camera& camera, const Viewpoint& view, const Bounds& bounds, double aspect);

/// Frames the scene as seen from along `back`.
void lookFrom(Scene& scene, const glm::dvec3& back, double aspect);

/// Keeps the apparent size of what is at the target.
void toggleProjection(Camera& camera, const Viewpoint& view);

/// Where a light is shown. A directional one has no place, so it stands just outside the scene.
glm::dvec3 handlePosition(const Light& worldLight, const Bounds& bounds);

/// The point on a spot's axis that is abreast of the scene's middle.
glm::dvec3 aimPoint(const Light& worldLight, const Bounds& bounds);

/// Moves a light across the picture. A spot keeps its aim, and a directional light turns about the scene.
void dragLight(Scene& scene, std::size_t index, const Viewpoint& view, const glm::dvec2& drag);

/// Puts a light where a mirror at the point would show it to the viewer.
void placeHighlight(Scene& scene, std::size_t index, const Viewpoint& view, const glm::dvec3& point,
                    const glm::dvec3& normal, const glm::dvec3& toViewer);

/// Changes a light's space or type, and keeps it shining on the scene as it did.
void convertLight(Scene& scene, std::size_t index, const Viewpoint& view, LightSpace space, LightType type);

/// The scene with its lights turned about its vertical axis.
Scene withLightsRotated(Scene scene, const Viewpoint& view, double radians);

} // namespace shadelab::viewer
