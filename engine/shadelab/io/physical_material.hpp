#pragma once

#include <shadelab/scene/material.hpp>

namespace shadelab {

/// A metallic-roughness material, in linear colours.
struct PhysicalMaterial {
    glm::dvec3 baseColor{1};
    double roughness = 1; ///< perceptual roughness; its square is the microfacet distribution's alpha
    double metallic = 0;
    glm::dvec3 emission{0};
};

/// A Phong material with a similar colour and highlight. It also keeps the physical parameters, for `ggx`.
Material phongFromPbr(const PhysicalMaterial& physical);

/// Rounds away the noise of a float that was widened to a double, so 0.800000011920929 becomes 0.8.
glm::dvec3 roundColor(const glm::dvec3& color);

} // namespace shadelab
