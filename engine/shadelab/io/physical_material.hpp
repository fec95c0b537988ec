#pragma once

#include <shadelab/scene/material.hpp>

namespace shadelab {

/// A metallic-roughness material, in linear colours.
struct PhysicalMaterial {
    glm::dvec3 baseColor{1};
    double roughness = 1; ///< as artists set it; its square is the microfacets' slope
    double metallic = 0;
    glm::dvec3 emission{0};
};

/// A Phong material of like colour and highlight, which keeps the rest for `ggx`.
Material phongLike(const PhysicalMaterial& physical);

/// Without the noise of a float that was kept as a double: 0.8 for 0.800000011920929.
glm::dvec3 tidy(const glm::dvec3& color);

} // namespace shadelab
