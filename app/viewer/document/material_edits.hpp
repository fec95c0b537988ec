#pragma once

#include <shadelab/scene/material.hpp>

namespace shadelab::viewer {

/// Sets ks. A matte material often has a shininess of 0 or 1, with which a highlight would cover all of its lit side,
/// so the first ks that it gets comes with a usual exponent.
inline void setSpecularColor(Material& material, const glm::dvec3& ks) {
    constexpr double broadestHighlight = 2;
    constexpr double usualShininess = 32;
    const bool gainsHighlight = material.ks == glm::dvec3{0} && ks != glm::dvec3{0};
    if (gainsHighlight && material.shininess < broadestHighlight) material.shininess = usualShininess;
    material.ks = ks;
}

} // namespace shadelab::viewer
