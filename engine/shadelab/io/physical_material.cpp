#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>

namespace shadelab {

glm::dvec3 tidy(const glm::dvec3& color) {
    return {roundToDigits(color.r, 6), roundToDigits(color.g, 6), roundToDigits(color.b, 6)};
}

Material phongLike(const PhysicalMaterial& physical) {
    const auto encoded = [](const glm::dvec3& linear) { return tidy(srgbFromLinear(glm::max(linear, 0.0))); };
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
    material.metallic = roundToDigits(std::clamp(physical.metallic, 0.0, 1.0), 6);
    material.authoredRoughness = {{roundToDigits(roughness * roughness, 6), material.shininess}};
    return material;
}

} // namespace shadelab
