#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>

namespace shadelab {

Material phongLike(const PhysicalMaterial& physical) {
    const auto encoded = [](const glm::dvec3& linear) {
        const glm::dvec3 color = srgbFromLinear(glm::max(linear, 0.0));
        return glm::dvec3{roundToDigits(color.r, 6), roundToDigits(color.g, 6), roundToDigits(color.b, 6)};
    };
    const double roughness = std::clamp(physical.roughness, 0.0, 1.0);
    const double slope = std::clamp(roughness * roughness, 0.04, 0.5);
    // Metals keep their diffuse colour: with no surroundings to mirror they would be black.
    const glm::dvec3 color = encoded(physical.baseColor);
    Material material{.ka = color,
                      .kd = color,
                      .ks = glm::mix(glm::dvec3{0.5}, color, std::clamp(physical.metallic, 0.0, 1.0)) *
                            (1 - 0.8 * roughness),
                      .ke = encoded(physical.emission),
                      .shininess = roundToDigits(2 / (slope * slope) - 2, 3)};
    material.encoded = {{material.ka, material.kd, material.ks, material.ke}};
    return material;
}

} // namespace shadelab
