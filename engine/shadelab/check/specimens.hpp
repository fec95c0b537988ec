#pragma once

// The meshes on which the laws are tried. Each is built where the camera sees it with no transform at all: the camera
// is at the origin and looks along -Z, so that model, world and eye space coincide.

#include <shadelab/geometry/geometry.hpp>

#include <array>

namespace shadelab::check {

using Specimen = std::shared_ptr<const Geometry>;

inline constexpr glm::dvec3 specimenCenter{0, 0, -3};
inline constexpr double ballRadius = 0.6;

/// Fine enough for a narrow highlight to catch a vertex, as it must under Gouraud shading.
inline constexpr int fineSegments = 64;
inline constexpr int coarseSegments = 10;

Specimen smoothBall(int segments);

/// The corners of each face share that face's normal.
Specimen facetedBall();

/// A flat disc whose centre is the last vertex of every triangle. The centre is therefore lit exactly, whether a
/// program lights pixels, vertices or provoking vertices.
Specimen disc(const glm::dvec3& normal);

/// A large, finely divided square, to be looked at from low down.
Specimen floorWithNormal(const glm::dvec3& normal);

/// A triangle that is so small that its corners differ only in their normals.
Specimen speck(const glm::dvec3& faceNormal, const std::array<glm::dvec3, 3>& cornerNormals);

/// The specimen with the transform applied to its positions and normals.
Specimen baked(const Specimen& specimen, const glm::dmat4& transform);

/// The unit vector at these angles from `axis` and around it, in degrees. An azimuth of 0 leans upwards, and one of 90
/// to the right. The axis must not lie exactly along X.
glm::dvec3 directionAround(const glm::dvec3& axis, double polar, double azimuth);

} // namespace shadelab::check
