#pragma once

// The inputs of a physical material. Programs spell the same input in different ways, such as `Maya|baseColor` and
// `3dsMax|Parameters|base_color`. Both are normalised to `basecolor`.

#include <shadelab/io/fbx/document.hpp>

#include <array>

namespace shadelab::fbx {

/// The names that one input may have. Unused places are empty.
using InputNames = std::array<std::string_view, 8>;

/// The normalised names of the inputs that are both read and written back.
namespace input {
inline constexpr InputNames baseColor{"basecolor"};
inline constexpr InputNames baseWeight{"base", "baseweight"};
inline constexpr InputNames roughness{"specularroughness", "roughness", "glossiness"};
inline constexpr InputNames metallic{"metalness", "basemetalness", "metallic"};
inline constexpr InputNames emissionColor{"emissioncolor", "emitcolor", "emissive"};
inline constexpr InputNames emissionWeight{"emission", "emissiveintensity"};
inline constexpr InputNames emissionLuminance{"emissionluminance"};
inline constexpr InputNames opacity{"opacity", "geometryopacity"};
inline constexpr InputNames transmission{"transmission", "transmissionweight", "transparency"};
inline constexpr InputNames ior{"specularior", "transior", "ior"};
inline constexpr InputNames thinWalled{"thinwalled", "geometrythinwalled"};
} // namespace input

/// The luminance that counts as an emission weight of 1.
inline constexpr double nitsOfWhite = 1000;

/// A shader's inputs by their normalised names. Each getter uses the first of the given names that the shader has.
class ShaderInputs {
public:
    ShaderInputs(const Document& document, const Record& material);

    /// The name of the input's property, or an empty one if the shader has no such input.
    [[nodiscard]] std::string_view property(const InputNames& names) const;
    [[nodiscard]] std::optional<glm::dvec3> color(const InputNames& names) const;
    [[nodiscard]] double number(const InputNames& names, double fallback) const;

    /// Returns null if no texture is connected, or if the shader's toggle for it is off.
    [[nodiscard]] const Record* texture(const InputNames& names) const;
    [[nodiscard]] const Record* emissionTexture() const;

    /// Whether its roughness input and map hold 1 - roughness.
    [[nodiscard]] bool holdsGlossiness() const;

private:
    Properties properties_;
    std::map<std::string, std::string_view, std::less<>> propertyNames_;
    std::map<std::string, const Record*, std::less<>> textures_;
};

} // namespace shadelab::fbx
