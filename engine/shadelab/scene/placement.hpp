#pragma once

// Where things are: the matrices, bounds and viewpoint that follow from a scene's keys.

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Scale, then rotate, then translate.
glm::dmat4 worldFromObject(const Object& object);

/// `worldFromObject` after the turn that stands the model upright.
glm::dmat4 worldFromModel(const Object& object);

/// For the positions that a part's mesh stores.
glm::dmat4 worldFromMesh(const glm::dmat4& worldFromModel, const Part& part);

/// The inverse transpose up to a positive factor. It exists for a transform that flattens, too.
glm::dmat3 normalMatrix(const glm::dmat4& transform);

bool mirrors(const glm::dmat4& transform);

/// A box around every part's own box.
Bounds sceneBounds(const Scene& scene);

/// A camera with nothing left open.
struct Viewpoint {
    glm::dvec3 position;
    glm::dvec3 target;
    bool perspective;
    double height; ///< of the view, at the target
    double nearPlane;
    double farPlane;
    glm::dmat4 eyeFromWorld;
    glm::dmat4 clipFromEye;
};

/// From the scene's middle towards a camera that has no position: a little to the right and above.
inline constexpr glm::dvec3 defaultViewDirection{0.36, 0.27, 0.893};

/// The camera's position and height from which the box just fits, seen from along `back`.
Camera framed(Camera camera, const Bounds& bounds, double aspect, const glm::dvec3& back);

Viewpoint viewpointOf(const Scene& scene, const Bounds& bounds, double aspect);
Viewpoint viewpointOf(const Scene& scene);

/// Whether the box of any visible part reaches into the view, or holds the camera.
bool seesAnything(const Scene& scene, const Viewpoint& view);

/// Where the ground and the grid lie: under the middle of the bounds, with the radius that they reach to as scale.
glm::dmat4 worldFromGround(const Bounds& bounds);

/// What applies where `occlusion_radius` is left out.
double occlusionRadiusOf(const RenderSettings& render, const Bounds& bounds);

double aspectOf(const glm::ivec2& size);

glm::dmat4 worldFromLight(const Scene& scene, const Light& light, const Viewpoint& viewpoint);

/// The light in world space, with a unit direction.
Light inWorld(const Scene& scene, Light light, const Viewpoint& viewpoint);

/// The light with its position and direction transformed.
Light transformed(Light light, const glm::dmat4& transform);

} // namespace shadelab
