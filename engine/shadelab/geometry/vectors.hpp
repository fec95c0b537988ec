#pragma once

#include <glm/glm.hpp>

namespace shadelab {

/// A unit vector along `vector`, or `fallback` if it has no direction.
glm::dvec3 unitOr(const glm::dvec3& vector, const glm::dvec3& fallback);

/// The rotation that takes X to where the matrix does, and Y into the same plane.
glm::dmat3 rotationOf(const glm::dmat3& m);

/// The inverse transpose times the determinant. It takes a face's area vector to that of the transformed face.
inline glm::dmat3 cofactorsOf(const glm::dmat3& m) {
    return {glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1])};
}

} // namespace shadelab
