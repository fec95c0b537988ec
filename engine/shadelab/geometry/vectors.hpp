#pragma once

#include <glm/glm.hpp>

namespace shadelab {

/// `vector` normalised, or `fallback` if its length is zero or not finite.
glm::dvec3 normalizeOr(const glm::dvec3& vector, const glm::dvec3& fallback);

/// The matrix's rotation, by Gram-Schmidt: it keeps the direction of the first column and the plane of the first two.
glm::dmat3 rotationOf(const glm::dmat3& m);

/// The cofactor matrix, which is the inverse transpose times the determinant. It maps a face's area vector to that of
/// the transformed face.
inline glm::dmat3 cofactorsOf(const glm::dmat3& m) {
    return {glm::cross(m[1], m[2]), glm::cross(m[2], m[0]), glm::cross(m[0], m[1])};
}

} // namespace shadelab
