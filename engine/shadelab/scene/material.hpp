#pragma once

#include <glm/glm.hpp>

#include <array>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace shadelab {

struct Texture;

/// Which of a material's colours a mesh's vertex colours replace, as `glColorMaterial` chooses. Multiply
/// keeps ka and kd, and multiplies them.
enum class VertexColor { None, Ambient, Diffuse, AmbientAndDiffuse, Specular, Emission, Multiply };

/// A texture with its sampler state and its UV transform.
struct TextureMap {
    enum class Wrap { Repeat, Clamp, Mirror };

    std::shared_ptr<const Texture> texture;
    glm::dvec2 scale{1};
    glm::dvec2 offset{0};
    bool clamp = false;
    double strength = 1;        ///< of a normal, bump or occlusion map
    std::array<Wrap, 2> wrap{}; ///< of u and v, unless `clamp` is on
    double rotation = 0;        ///< degrees anticlockwise, after the scale and before the offset
    bool nearest = false;       ///< nearest-neighbour filtering
    bool mipmaps = true;
    bool secondUvs = false; ///< reads the mesh's second set of texture coordinates
    bool normals = false;   ///< the file declares a normal map, so it is treated as a height map only if it is grey

    /// An image to draw in place of `texture`, or an empty path for none. `resolveScene` reads it.
    std::optional<std::filesystem::path> file{};

    bool inverted = false; ///< a roughness map that holds glossiness

    bool operator==(const TextureMap&) const = default;
};

struct TextureMaps {
    /// The alpha mode of the diffuse map and of vertex colours, as in glTF. `Auto` decides by the image's alpha values.
    enum class Alpha { Auto, Opaque, Mask, Blend };

    TextureMap diffuse;
    TextureMap specular;
    TextureMap emissive;
    TextureMap opacity;
    TextureMap normal; ///< an image that does not look like normals is used as a height map
    Alpha alpha = Alpha::Auto;
    double cutoff = 0.5; ///< the alpha test's threshold

    /// These read the green, blue and red channel, as in glTF. Those from a model file apply only under
    /// `Reflection::Ggx`.
    TextureMap roughness{};
    TextureMap metallic{};
    TextureMap occlusion{};

    bool operator==(const TextureMaps&) const = default;
};

/// Adjusts the dielectric reflectance that a PBR material's `ior` gives, as in KHR_materials_specular. It applies only
/// under `Reflection::Ggx`, where the model's specular map multiplies the tint.
struct DielectricSpecular {
    glm::dvec3 tint{1};          ///< multiplies the reflectance at normal incidence, F0; linear
    double weight = 1;           ///< multiplies the reflectance at all angles
    bool mapHoldsWeight = false; ///< the specular map's alpha multiplies the weight

    bool operator==(const DielectricSpecular&) const = default;
};

/// A specular-glossiness material's original diffuse colour and map, which `Reflection::Ggx` draws. The classic
/// reflection models use converted ones instead, which include the colour of the material's metallic parts.
struct AuthoredDiffuse {
    glm::dvec3 color{1}; ///< encoded as sRGB; an edited kd takes precedence
    TextureMap map;

    bool operator==(const AuthoredDiffuse&) const = default;
};

/// The defaults are those of glMaterial. Colours are used as they are given, so they are linear if
/// `RenderSettings::srgb` is set.
struct Material {
    glm::dvec3 ka{0.2};
    glm::dvec3 kd{0.8};
    glm::dvec3 ks{0};
    glm::dvec3 ke{0};
    double shininess = 0; ///< the specular exponent
    double opacity = 1;
    VertexColor vertexColor = VertexColor::AmbientAndDiffuse;
    std::string back;                ///< the material of back faces; empty for this one
    std::optional<double> roughness; ///< the microfacet alpha; if absent, sqrt(2 / (shininess + 2))
    double transmission = 0;         ///< from 0 to 1: how much of the surface is refracting glass
    double ior = 1.5;
    glm::dvec3 absorption{0}; ///< the glass's Beer-Lambert coefficient, per world unit
    double frost = 0;         ///< from 0 to 1: the roughness of the glass
    TextureMaps maps;
    bool unlit = false;    ///< shows kd in every shading
    bool oneSided = false; ///< back faces are not drawn, unless `back` names their material
    bool thin = false;     ///< its glass is thin-walled
    bool tinted = false;   ///< kd colours what is seen through its glass

    /// The values of ka, kd, ks and ke at import, if the file's linear colours were encoded as sRGB to get them. With
    /// `RenderSettings::srgb`, each colour that still has its imported value is decoded back to linear.
    std::optional<std::array<glm::dvec3, 4>> encoded{};

    double metallic = 0;

    /// A PBR material's own roughness, and the shininess that was derived from it. `Reflection::Ggx` uses the first as
    /// long as the second is not edited and `roughness` is absent.
    std::optional<std::array<double, 2>> authoredRoughness{};

    glm::dvec3 subsurface{0}; ///< the mean free path of traced subsurface scattering, in world units
    std::optional<DielectricSpecular> dielectricSpecular{};
    std::optional<AuthoredDiffuse> authoredDiffuse{};

    bool operator==(const Material&) const = default;
};

} // namespace shadelab
