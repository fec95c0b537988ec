#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/factors.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::gltf {
namespace {

/// Imported colours are kept to six digits, so five give the file's own number back after decoding from sRGB.
double roundFactor(double value) {
    return roundToDigits(value, 5);
}

glm::dvec3 roundFactors(const glm::dvec3& color) {
    return {roundFactor(color.r), roundFactor(color.g), roundFactor(color.b)};
}

Material drawnUnderGgx(Material material, bool linearLighting) {
    material.maps = {}; // so that no image needs to be loaded
    return drawnMaterial({.render = {.reflection = Reflection::Ggx, .srgb = linearLighting}}, material);
}

} // namespace

double ggxRoughnessOf(const Material& material) {
    return roughnessOf(drawnUnderGgx(material, false));
}

MaterialFactors factorsOf(const Material& material, bool linearLighting) {
    const Material drawn = drawnUnderGgx(material, linearLighting);
    const auto linear = [&](const glm::dvec3& color) { return linearLighting ? color : linearFromSrgb(color); };
    const glm::dvec3 diffuse = roundFactors(linear(drawn.kd));
    const glm::dvec3 emission = linear(drawn.ke);
    glm::dvec3 baseColor = glm::clamp(diffuse, 0.0, 1.0);
    MaterialFactors factors{.metallic = drawn.metallic,
                            .roughness = roundFactor(std::sqrt(std::min(roughnessOf(drawn), 1.0))),
                            .emissiveStrength = roundFactor(std::max({emission.r, emission.g, emission.b, 1.0})),
                            .transmission = drawn.transmission,
                            .ior = drawn.ior,
                            .colorsWereClamped = baseColor != diffuse || glm::max(emission, 0.0) != emission};
    factors.emissive = roundFactors(glm::clamp(emission / factors.emissiveStrength, 0.0, 1.0));

    // In glTF, the base colour always tints glass, and one roughness blurs both its highlights and what is behind it.
    if (!drawn.tinted) baseColor = glm::mix(baseColor, glm::dvec3{1}, drawn.transmission);
    constexpr double mostlyGlass = 0.5;
    const bool hasPbrGlass = drawn.tinted && drawn.authoredRoughness;
    if (drawn.transmission >= mostlyGlass && !hasPbrGlass) factors.roughness = drawn.frost;
    factors.baseColor = {roundFactors(baseColor), drawn.opacity};

    constexpr double minAbsorption = 1e-30; // the distance must fit in a float
    const double strongest = std::max({drawn.absorption.r, drawn.absorption.g, drawn.absorption.b});
    if (strongest > minAbsorption) {
        factors.attenuationDistance = roundFactor(1 / strongest);
        factors.attenuationColor = roundFactors(glm::exp(-drawn.absorption / strongest));
    }
    return factors;
}

} // namespace shadelab::gltf
