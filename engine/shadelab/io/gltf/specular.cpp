#include <shadelab/core/srgb.hpp>
#include <shadelab/io/gltf/specular.hpp>
#include <shadelab/io/physical_material.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::gltf {
namespace {

constexpr double f0AtDefaultIor = 0.04; // the reflectance at normal incidence for an IOR of 1.5

/// Whether two maps differ only in their image and its filtering, so that their texels can be combined.
bool haveSameMapping(TextureMap a, const TextureMap& b) {
    a.texture = b.texture;
    a.nearest = b.nearest;
    a.mipmaps = b.mipmaps;
    return a == b;
}

float maxChannelOf(const glm::vec3& color) {
    return std::max({color.r, color.g, color.b});
}

/// Without an environment to reflect, a metal would be black. So where the specular colour is stronger than both the
/// diffuse colour and any dielectric's, the classic reflection models get it as a diffuse colour. The arguments and the
/// result are sRGB-encoded.
glm::vec3 classicDiffuse(const glm::vec3& diffuse, const glm::vec3& specular) {
    constexpr float dielectricBelow = 0.3F; // a linear reflectance of 7%
    constexpr float metalAbove = 0.5F;      // a linear reflectance of 21%
    const float maxSpecular = maxChannelOf(specular);
    const float metalness = glm::smoothstep(dielectricBelow, metalAbove, maxSpecular);
    if (metalness == 0) return diffuse;
    return diffuse + metalness * std::max(1 - maxChannelOf(diffuse) / maxSpecular, 0.0F) * specular;
}

/// The mean of the alpha channel, which holds glossiness, and the maximum of the colour channels. Both are in 0..1.
std::pair<double, float> meanGlossAndPeakOf(const Image& image) {
    double alpha = 0;
    std::uint8_t peak = 0;
    for (std::size_t i = 0; i < image.rgba.size(); i += 4) {
        peak = std::max({peak, image.rgba[i], image.rgba[i + 1], image.rgba[i + 2]});
        alpha += image.rgba[i + 3];
    }
    return {alpha / 255 / image.width / image.height, static_cast<float>(peak) / 255};
}

void giveMetalsADiffuseColor(const glm::vec3& specular, Material& material, ModelBuilder& builder) {
    TextureMaps& maps = material.maps;
    const glm::vec3 diffuse = material.kd;
    const AuthoredDiffuse authored{material.kd, maps.diffuse};
    if (maps.diffuse.texture && maps.specular.texture && !haveSameMapping(maps.diffuse, maps.specular))
        return builder.reportUnsupported(
            "the colour of specular-glossiness metals whose two maps are placed apart, except under ggx");
    glm::dvec3 color = roundColor(classicDiffuse(diffuse, specular));
    if (maps.diffuse.texture || maps.specular.texture) {
        const auto texture = builder.combine(
            maps.diffuse.texture, maps.specular.texture,
            fmt::format("{} {} {} {} {} {}", diffuse.r, diffuse.g, diffuse.b, specular.r, specular.g, specular.b),
            [=](const glm::vec4& d, const glm::vec4& s) {
                return glm::vec4{classicDiffuse(diffuse * glm::vec3{d}, specular * glm::vec3{s}), d.a};
            });
        if (!maps.diffuse.texture) maps.diffuse = maps.specular;
        maps.diffuse.texture = texture;
        color = glm::dvec3{1};
    }
    material.ka = material.kd = color;
    material.authoredDiffuse = authored;
}

} // namespace

void applySpecular(const Json& extension, const ReadMap& readMap, Material& material, ModelBuilder& builder) {
    constexpr double maxTint = 1e6;
    DielectricSpecular specular{.tint =
                                    glm::clamp(vector(extension, "specularColorFactor", glm::dvec3{1}), 0.0, maxTint),
                                .weight = std::clamp(number(extension, "specularFactor", 1), 0.0, 1.0)};
    TextureMap& map = material.maps.specular = readMap(member(extension, "specularColorTexture"), Decoding::Now);
    const TextureMap weights = readMap(member(extension, "specularTexture"), Decoding::Now);
    if (weights.texture && map.texture && !haveSameMapping(map, weights)) {
        builder.reportUnsupported("a specularTexture that is placed apart from its specularColorTexture");
    } else if (weights.texture) {
        specular.mapHoldsWeight = true;
        const auto colors = map.texture;
        map = weights;
        if (colors != weights.texture)
            map.texture = builder.combine(
                colors, weights.texture, "weights",
                [](const glm::vec4& color, const glm::vec4& weight) { return glm::vec4{glm::vec3{color}, weight.a}; });
    }
    if (specular == DielectricSpecular{} && !map.texture) return;
    material.dielectricSpecular = specular;
    constexpr double maxHighlightScale = 2;
    constexpr std::size_t encodedKs = 2; // `Material::encoded` holds ka, kd, ks and ke
    const glm::dvec3 scale =
        glm::mix(glm::min(specular.weight * specular.tint, maxHighlightScale), glm::dvec3{1}, material.metallic);
    material.ks = material.encoded.value()[encodedKs] = roundColor(glm::min(material.ks * scale, 1.0));
}

void applySpecularGlossiness(const Json& extension, const ReadMap& readMap, Material& material, ModelBuilder& builder) {
    const glm::dvec3 f0 = glm::clamp(vector(extension, "specularFactor", glm::dvec3{1}), 0.0, 1.0);
    const double glossiness = std::clamp(number(extension, "glossinessFactor", 1), 0.0, 1.0);
    const Json& textureInfo = member(extension, "specularGlossinessTexture");
    TextureMaps& maps = material.maps;
    maps.specular = readMap(textureInfo, Decoding::Now);
    const auto [meanGloss, peak] =
        maps.specular.texture ? meanGlossAndPeakOf(maps.specular.texture->image()) : std::pair{1.0, 1.0F};

    // The classic highlight is that of a metal whose colour is the specular one.
    const Material metal = phongFromPbr({.baseColor = f0, .roughness = 1 - glossiness * meanGloss, .metallic = 1});
    material.ks = metal.ks;
    material.shininess = metal.shininess;
    material.authoredRoughness = metal.authoredRoughness;
    if (maps.specular.texture) maps.roughness = readMap(textureInfo, Decoding::OnFirstUse);
    if (maps.roughness.texture) {
        maps.roughness.texture = builder.derive(maps.roughness.texture, fmt::format("gloss {}", glossiness),
                                                [factor = static_cast<float>(glossiness)](const glm::vec4& texel) {
                                                    return glm::vec4{glm::vec3{1 - factor * texel.a}, 1};
                                                });
        material.authoredRoughness = {{1, material.shininess}};
    }
    material.dielectricSpecular = {.tint = f0 / f0AtDefaultIor};

    const glm::vec3 specular = metal.kd;
    const bool mapped = maps.diffuse.texture || maps.specular.texture;
    const glm::vec3 darkest = mapped ? glm::vec3{0} : glm::vec3{material.kd};
    if (classicDiffuse(darkest, peak * specular) != darkest) giveMetalsADiffuseColor(specular, material, builder);
    material.encoded = {{material.ka, material.kd, material.ks, material.ke}};
}

} // namespace shadelab::gltf
