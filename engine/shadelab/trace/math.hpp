#pragma once

#include <glm/glm.hpp>

#include <cmath>
#include <numbers>

namespace shadelab::trace {

/// A point, a direction or a linear RGB colour.
using Vec = glm::dvec3;

inline constexpr double pi = std::numbers::pi;

/// The largest absolute value among the components.
inline double maxComponent(const Vec& v) {
    return glm::max(std::abs(v.x), glm::max(std::abs(v.y), std::abs(v.z)));
}

} // namespace shadelab::trace
