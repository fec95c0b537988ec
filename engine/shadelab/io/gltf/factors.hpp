#pragma once

#include <shadelab/scene/material.hpp>

namespace shadelab::gltf {

/// The numbers of a glTF material. Colours are linear, and every value is within the range that glTF allows.
struct MaterialFactors {
    glm::dvec4 baseColor{1};
    double metallic = 0;
    double roughness = 1; ///< perceptual roughness; its square is the microfacet distribution's alpha
    glm::dvec3 emissive{0};
    double emissiveStrength = 1;
    double transmission = 0;
    double ior = 1.5;
    glm::dvec3 attenuationColor{1};
    std::optional<double> attenuationDistance; ///< absent if the glass absorbs nothing
    bool colorsWereClamped = false;            ///< kd was outside 0..1, or ke was negative
};

/// The glTF factors that come closest to a material, as the scene stores it. `linearLighting` is the scene's
/// `render.srgb`, without which the material's colours are taken to be sRGB-encoded.
MaterialFactors factorsOf(const Material& material, bool linearLighting);

/// The microfacet alpha with which `ggx` draws the material.
double ggxRoughnessOf(const Material& material);

} // namespace shadelab::gltf
