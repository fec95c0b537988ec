#pragma once

// A few round lobes in place of a reflection function, as seen from one direction. The normal is +Z, and the view and
// the lobes lie in the plane y = 0.

#include <glm/glm.hpp>

#include <span>
#include <vector>

namespace shadelab::render {

/// What is reflected from one direction, and from its mirror image across the plane.
struct BrdfSample {
    glm::vec3 toLight;
    glm::vec4 weight; ///< red, green and blue; and what a white head-on colour adds to each
};

struct Lobe {
    double angle = 0;  ///< from the normal, towards +X
    double spread = 0; ///< one less the mean cosine from its middle
    glm::dvec4 weight{0};
};

/// The lobes' weights add up to the samples', and they have the same mean direction. They change smoothly with the
/// samples, so those of neighbouring views can be blended.
std::vector<Lobe> fitLobes(std::span<const BrdfSample> samples, std::size_t count, double mirrorAngle);

} // namespace shadelab::render
