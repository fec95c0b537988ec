#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>

namespace shadelab {

glm::dvec3 roundColor(const glm::dvec3& color) {
    return {roundToDigits(color.r, 6), roundToDigits(color.g, 6), roundToDigits(color.b, 6)};
}

Material phongFromPbr(const PhysicalMaterial& physical) {
    constexpr double minAlpha = 0.04; // these two keep the Phong exponent between 6 and 1248
    constexpr double maxAlpha = 0.5;
    constexpr double dielectricKs = 0.5;
    constexpr double roughnessDimming = 0.8; // the fraction of the highlight that is lost at a roughness of 1
    const auto encoded = [](const glm::dvec3& linear) { return roundColor(srgbFromLinear(glm::max(linear, 0.0))); };
    const double roughness = std::clamp(physical.roughness, 0.0, 1.0);
    const double alpha = std::clamp(roughness * roughness, minAlpha, maxAlpha);
    // Metals keep their diffuse colour, because without an environment to reflect they would be black.
    const glm::dvec3 color = encoded(physical.baseColor);
    Material material{.ka = color,
                      .kd = color,
                      .ks = glm::mix(glm::dvec3{dielectricKs}, color, std::clamp(physical.metallic, 0.0, 1.0)) *
                            (1 - roughnessDimming * roughness),
                      .ke = encoded(physical.emission),
                      .shininess = roundToDigits(2 / (alpha * alpha) - 2, 3)};
    material.encoded = {{material.ka, material.kd, material.ks, material.ke}};
    material.metallic = roundToDigits(std::clamp(physical.metallic, 0.0, 1.0), 6);
    material.authoredRoughness = {{roundToDigits(roughness * roughness, 6), material.shininess}};
    return material;
}

} // namespace shadelab
