#include <shadelab/geometry/vectors.hpp>

#include <cmath>

namespace shadelab {

glm::dvec3 normalizeOr(const glm::dvec3& vector, const glm::dvec3& fallback) {
    const double length = glm::length(vector);
    return length > 0 && std::isfinite(length) ? vector / length : fallback;
}

glm::dmat3 rotationOf(const glm::dmat3& m) {
    const glm::dvec3 x = normalizeOr(m[0], {1, 0, 0});
    const glm::dvec3 z = normalizeOr(glm::cross(x, m[1]), {});
    return z == glm::dvec3{0} ? glm::dmat3{1} : glm::dmat3{x, glm::cross(z, x), z};
}

} // namespace shadelab
