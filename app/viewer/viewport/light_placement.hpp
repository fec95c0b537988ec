#pragma once

// Placing lights in relation to the scene.

#include <shadelab/scene/placement.hpp>

#include <cstddef>

namespace shadelab::viewer {

/// Where a light's handle is drawn. A directional light has no position, so its handle is just outside the scene.
glm::dvec3 handlePosition(const Light& worldLight, const Bounds& bounds);

/// The point on a spot's axis that is nearest to the scene's centre.
glm::dvec3 aimPoint(const Light& worldLight, const Bounds& bounds);

/// Puts a light where a mirror at the point would show it to the viewer.
void placeHighlight(Scene& scene, std::size_t index, const Viewpoint& view, const glm::dvec3& point,
                    const glm::dvec3& normal, const glm::dvec3& toViewer);

/// Changes a light's space or type, and keeps it shining on the scene as it did.
void convertLight(Scene& scene, std::size_t index, const Viewpoint& view, LightSpace space, LightType type);

/// The scene with its lights rotated about its vertical axis.
Scene withLightsRotated(Scene scene, const Viewpoint& view, double radians);

} // namespace shadelab::viewer
