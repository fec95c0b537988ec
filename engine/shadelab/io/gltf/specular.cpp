#include <shadelab/core/srgb.hpp>
#include <shadelab/io/gltf/specular.hpp>
#include <shadelab/io/physical_material.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::gltf {
namespace {

constexpr double plainF0 = 0.04; // of an ior of 1.5

bool arePlacedAlike(TextureMap a, const TextureMap& b) {
    a.texture = b.texture;
    a.nearest = b.nearest;
    a.mipmaps = b.mipmaps;
    return a == b;
}

float strongestOf(const glm::vec3& color) {
    return std::max({color.r, color.g, color.b});
}

/// With no surroundings to mirror, a metal would be black. So where the specular colour is stronger than both the
/// diffuse one and any dielectric's, the classic reflections get it as a diffuse colour. All three are encoded as sRGB.
glm::vec3 classicDiffuse(const glm::vec3& diffuse, const glm::vec3& specular) {
    const float strongest = strongestOf(specular);
    const float metalness = glm::smoothstep(0.3F, 0.5F, strongest); // reflectances of 7% and 21%
    if (metalness == 0) return diffuse;
    return diffuse + metalness * std::max(1 - strongestOf(diffuse) / strongest, 0.0F) * specular;
}

/// The mean alpha, and the greatest of the other channels, on 0..1.
std::pair<double, float> glossAndPeakOf(const Image& image) {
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
    if (maps.diffuse.texture && maps.specular.texture && !arePlacedAlike(maps.diffuse, maps.specular))
        return builder.passOver(
            "the colour of specular-glossiness metals whose two maps are placed apart, except under ggx");
    glm::dvec3 color = tidy(classicDiffuse(diffuse, specular));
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
    DielectricSpecular specular{.tint = glm::clamp(vector(extension, "specularColorFactor", glm::dvec3{1}), 0.0, 1e6),
                                .weight = std::clamp(number(extension, "specularFactor", 1), 0.0, 1.0)};
    TextureMap& map = material.maps.specular = readMap(member(extension, "specularColorTexture"), Decoding::Now);
    const TextureMap weights = readMap(member(extension, "specularTexture"), Decoding::Now);
    if (weights.texture && map.texture && !arePlacedAlike(map, weights)) {
        builder.passOver("a specularTexture that is placed apart from its specularColorTexture");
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
    const glm::dvec3 scale = glm::mix(glm::min(specular.weight * specular.tint, 2.0), glm::dvec3{1}, material.metallic);
    material.ks = material.encoded.value()[2] = tidy(glm::min(material.ks * scale, 1.0));
}

void applySpecularGlossiness(const Json& extension, const ReadMap& readMap, Material& material, ModelBuilder& builder) {
    const glm::dvec3 f0 = glm::clamp(vector(extension, "specularFactor", glm::dvec3{1}), 0.0, 1.0);
    const double glossiness = std::clamp(number(extension, "glossinessFactor", 1), 0.0, 1.0);
    const Json& slot = member(extension, "specularGlossinessTexture");
    TextureMaps& maps = material.maps;
    maps.specular = readMap(slot, Decoding::Now);
    const auto [meanGloss, peak] =
        maps.specular.texture ? glossAndPeakOf(maps.specular.texture->image()) : std::pair{1.0, 1.0F};

    // The classic highlight is that of a metal whose colour is the specular one.
    const Material metal = phongLike({.baseColor = f0, .roughness = 1 - glossiness * meanGloss, .metallic = 1});
    material.ks = metal.ks;
    material.shininess = metal.shininess;
    material.authoredRoughness = metal.authoredRoughness;
    if (maps.specular.texture) maps.roughness = readMap(slot, Decoding::OnFirstUse);
    if (maps.roughness.texture) {
        maps.roughness.texture = builder.derive(maps.roughness.texture, fmt::format("gloss {}", glossiness),
                                                [factor = static_cast<float>(glossiness)](const glm::vec4& texel) {
                                                    return glm::vec4{glm::vec3{1 - factor * texel.a}, 1};
                                                });
        material.authoredRoughness = {{1, material.shininess}};
    }
    material.dielectricSpecular = {.tint = f0 / plainF0};

    const glm::vec3 specular = metal.kd;
    const bool mapped = maps.diffuse.texture || maps.specular.texture;
    const glm::vec3 darkest = mapped ? glm::vec3{0} : glm::vec3{material.kd};
    if (classicDiffuse(darkest, peak * specular) != darkest) giveMetalsADiffuseColor(specular, material, builder);
    material.encoded = {{material.ka, material.kd, material.ks, material.ke}};
}

} // namespace shadelab::gltf
