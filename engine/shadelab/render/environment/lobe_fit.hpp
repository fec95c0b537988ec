#pragma once

// Approximates a BRDF, for one view direction, by a few von Mises-Fisher lobes. The normal is +Z, and the view
// direction and the lobes' axes lie in the plane y = 0.

#include <glm/glm.hpp>

#include <span>
#include <vector>

namespace shadelab::render {

/// The BRDF times the cosine and the solid angle, for a light direction and its mirror image across that plane.
struct BrdfSample {
    glm::vec3 toLight;
    glm::vec4 weight; ///< red, green and blue for an F0 of 0, and in alpha what an F0 of 1 adds to each
};

struct Lobe {
    double angle = 0;  ///< of its axis, in radians from the normal towards +X
    double spread = 0; ///< 1 minus the mean cosine from its axis
    glm::dvec4 weight{0};
};

/// The lobes' weights add up to the samples', and they have the same mean direction. They change smoothly with the
/// samples, so those of neighbouring views can be interpolated.
std::vector<Lobe> fitLobes(std::span<const BrdfSample> samples, std::size_t count, double mirrorAngle);

} // namespace shadelab::render
