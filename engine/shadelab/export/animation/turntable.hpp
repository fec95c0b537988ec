#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Turns all objects as one body about the vertical line through `center`, anticlockwise as seen from above. Lights in
/// model space follow the first object, and so turn too.
void turnObjects(Scene& scene, const glm::dvec3& center, double degrees);

/// The box around the cylinder that the objects sweep as they turn about the scene's centre, which is its centre too.
Bounds turntableBounds(const Scene& scene);

} // namespace shadelab
