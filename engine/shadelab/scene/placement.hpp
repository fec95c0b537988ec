#pragma once

// The transforms, bounds and viewpoint that follow from a scene's settings.

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Scale, then rotate, then translate.
glm::dmat4 worldFromObject(const Object& object);

/// `worldFromObject`, preceded by the rotation that takes the model's up axis to +Y.
glm::dmat4 worldFromModel(const Object& object);

/// Transforms the positions that a part's mesh stores, which are relative to the mesh's origin, to world space.
glm::dmat4 worldFromMesh(const glm::dmat4& worldFromModel, const Part& part);

/// The inverse transpose up to a positive factor. It is built from cofactors, so a singular transform has one too.
glm::dmat3 normalMatrix(const glm::dmat4& transform);

/// Whether the transform reverses handedness, and with it the winding of faces.
bool flipsHandedness(const glm::dmat4& transform);

/// The world-space box that encloses the bounding boxes of all visible parts. If the scene has `motionBounds`, this
/// returns those, so that the camera, the ground and all else that follows the bounds stand still in an animation.
Bounds sceneBounds(const Scene& scene);

/// A camera with all of its optional settings resolved.
struct Viewpoint {
    glm::dvec3 position;
    glm::dvec3 target;
    bool perspective;
    double height; ///< the height of the view at the target, in world units
    double nearPlane;
    double farPlane;
    glm::dmat4 eyeFromWorld;
    glm::dmat4 clipFromEye;
};

/// The direction from the target to a camera whose position is not given: slightly to the right and above.
inline constexpr glm::dvec3 defaultViewDirection{0.36, 0.27, 0.893};

/// Sets the camera's target, position and orthographic height so that the box just fits in the view. `back` points
/// from the target towards the camera.
Camera frameBounds(Camera camera, const Bounds& bounds, double aspect, const glm::dvec3& back);

Viewpoint viewpointOf(const Scene& scene, const Bounds& bounds, double aspect);
Viewpoint viewpointOf(const Scene& scene);

/// Whether the bounding box of any visible part intersects the view frustum or contains the camera.
bool seesAnything(const Scene& scene, const Viewpoint& view);

/// The transform of the ground and the grid. They are centred just below the bounds, and the scale is their radius.
glm::dmat4 worldFromGround(const Bounds& bounds);

/// The effective SSAO radius: `occlusion_radius`, or a fraction of the scene's radius if that is absent.
double occlusionRadiusOf(const RenderSettings& render, const Bounds& bounds);

double aspectOf(const glm::ivec2& size);

glm::dmat4 worldFromLight(const Scene& scene, const Light& light, const Viewpoint& viewpoint);

/// The light in world space, with a unit direction.
Light inWorld(const Scene& scene, Light light, const Viewpoint& viewpoint);

/// The light with its position and direction transformed.
Light transformed(Light light, const glm::dmat4& transform);

} // namespace shadelab
