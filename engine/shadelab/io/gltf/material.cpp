#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/material.hpp>
#include <shadelab/io/gltf/specular.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::gltf {
namespace {

// A sampler's filters and wrap modes are the values of OpenGL's enums.
void applySampler(const Json& sampler, TextureMap& map) {
    constexpr std::size_t nearest = 9728;
    constexpr std::size_t linear = 9729;
    constexpr std::size_t clampToEdge = 33071;
    constexpr std::size_t mirroredRepeat = 33648;
    const auto wrap = [&](std::string_view key) {
        const std::size_t mode = integer(sampler, key, 0);
        return mode == clampToEdge      ? TextureMap::Wrap::Clamp
               : mode == mirroredRepeat ? TextureMap::Wrap::Mirror
                                        : TextureMap::Wrap::Repeat;
    };
    map.wrap = {wrap("wrapS"), wrap("wrapT")};
    map.clamp = map.wrap[0] == TextureMap::Wrap::Clamp && map.wrap[1] == TextureMap::Wrap::Clamp;
    map.nearest = integer(sampler, "magFilter", linear) == nearest;
    map.mipmaps = integer(sampler, "minFilter", 0) != nearest && integer(sampler, "minFilter", 0) != linear;
}

// In glTF, v runs down the image, and ours runs up. So `KHR_texture_transform` is converted by flipping v (v -> 1 - v)
// both before and after it.
void applyTransform(const Json& transform, TextureMap& map) {
    const glm::dvec2 offset = vector(transform, "offset", glm::dvec2{0});
    const double angle = number(transform, "rotation", 0);
    map.scale = vector(transform, "scale", glm::dvec2{1});
    map.rotation = glm::degrees(angle);
    map.offset = {offset.x + std::sin(angle) * map.scale.y, 1 - std::cos(angle) * map.scale.y - offset.y};
}

/// The object whose `source` is the texture's image: its WebP extension if it has one, or else the texture itself.
const Json& sourceOf(const Json& texture) {
    const Json& webp = extension(texture, "EXT_texture_webp");
    return webp.is_null() ? texture : webp;
}

const Json& diffuseTextureInfoOf(const Json& material) {
    const Json& specularGlossiness = extension(material, "KHR_materials_pbrSpecularGlossiness");
    return specularGlossiness.is_null() ? member(member(material, "pbrMetallicRoughness"), "baseColorTexture")
                                        : member(specularGlossiness, "diffuseTexture");
}

TextureMap mapOf(Asset& asset, const Json& textureInfo, std::vector<std::size_t>& uvSets, ModelBuilder& builder,
                 Decoding decoding = {}) {
    if (textureInfo.is_null()) return {};
    const Json& texture = asset.item("textures", integer(textureInfo, "index"));
    if (!sourceOf(texture).contains("source")) {
        builder.reportUnsupported("textures that have no image of a known kind");
        return {};
    }
    TextureMap map{.texture = asset.image(integer(sourceOf(texture), "source"), decoding)};
    if (!map.texture) return {};
    if (texture.contains("sampler")) applySampler(asset.item("samplers", integer(texture, "sampler")), map);
    const Json& transform = extension(textureInfo, "KHR_texture_transform");
    applyTransform(transform, map);
    const std::size_t set = integer(transform, "texCoord", integer(textureInfo, "texCoord", 0));
    if (std::ranges::count(uvSets, set) == 0) uvSets.push_back(set);
    map.secondUvs = set != uvSets[0];
    if (uvSets.size() > 2 && set == uvSets.back())
        builder.reportUnsupported("a third set of texture coordinates in one material");
    return map;
}

void applyAlpha(const Json& json, double alpha, Material& material) {
    constexpr double defaultCutoff = 0.5;
    constexpr double minAlpha = 1e-9; // avoids dividing by zero
    constexpr double maxCutoff = 2;   // any cutoff above 1 discards every texel
    const std::string mode = text(json, "alphaMode");
    material.maps.alpha = mode == "MASK"    ? TextureMaps::Alpha::Mask
                          : mode == "BLEND" ? TextureMaps::Alpha::Blend
                                            : TextureMaps::Alpha::Opaque;
    if (mode == "BLEND") material.opacity = roundToDigits(std::clamp(alpha, 0.0, 1.0), 6);
    // glTF compares the texel's alpha times the factor's with the cutoff, so the factor is folded into the cutoff.
    if (mode == "MASK")
        material.maps.cutoff =
            std::min(number(json, "alphaCutoff", defaultCutoff) / std::max(alpha, minAlpha), maxCutoff);
}

void applyTransmission(const Json& json, const PhysicalMaterial& physical, Material& material, ModelBuilder& builder) {
    constexpr double defaultIor = 1.5;
    constexpr double maxIor = 10;
    const double ior = number(extension(json, "KHR_materials_ior"), "ior", defaultIor); // 0 means infinite
    material.ior = ior == 0 ? maxIor : roundToDigits(std::clamp(ior, 1.0, maxIor), 6);
    const Json& transmission = extension(json, "KHR_materials_transmission");
    const double transmissionFactor = std::clamp(number(transmission, "transmissionFactor", 0), 0.0, 1.0);
    if (transmissionFactor == 0) return;
    if (transmission.contains("transmissionTexture")) builder.reportUnsupported("transmission maps");
    // Metal transmits no light. If a map says which parts are metallic or rough, the glass is taken to be neither.
    const bool hasMetallicRoughnessMap = member(json, "pbrMetallicRoughness").contains("metallicRoughnessTexture");
    if (hasMetallicRoughnessMap) builder.reportUnsupported("the roughness and metal maps of glass");
    material.transmission = roundToDigits(
        transmissionFactor * (hasMetallicRoughnessMap ? 1 : 1 - std::clamp(physical.metallic, 0.0, 1.0)), 6);
    material.frost = hasMetallicRoughnessMap ? 0 : roundToDigits(std::clamp(physical.roughness, 0.0, 1.0), 6);
    material.tinted = true;

    const Json& volume = extension(json, "KHR_materials_volume");
    material.thin = number(volume, "thicknessFactor", 0) <= 0;
    if (!material.thin && volume.contains("thicknessTexture"))
        builder.reportUnsupported("thicknessTexture; glass is as thick as its mesh");
    constexpr double minTransmittance = 1e-6; // keeps the logarithm finite
    constexpr double maxAbsorption = 1e9;
    const double distance = number(volume, "attenuationDistance", 0);
    const glm::dvec3 attenuationColor =
        glm::clamp(vector(volume, "attenuationColor", glm::dvec3{1}), minTransmittance, 1.0);
    if (!material.thin && distance > 0)
        material.absorption = glm::min(glm::abs(glm::log(attenuationColor)) / distance, maxAbsorption);
}

} // namespace

void queueImages(Asset& asset, const Json& json) {
    for (const Json* textureInfo :
         {&diffuseTextureInfoOf(json), &member(json, "emissiveTexture"), &member(json, "normalTexture")}) {
        if (textureInfo->is_null()) continue;
        const Json& source = sourceOf(asset.item("textures", integer(*textureInfo, "index")));
        if (source.contains("source")) asset.image(integer(source, "source"), Decoding::Queued);
    }
}

ImportedMaterial readMaterial(Asset& asset, const Json& json, std::vector<std::size_t> uvSets, ModelBuilder& builder) {
    const Json& specularGlossiness = extension(json, "KHR_materials_pbrSpecularGlossiness");
    const Json& pbr = specularGlossiness.is_null() ? member(json, "pbrMetallicRoughness") : specularGlossiness;
    const glm::dvec4 base =
        vector(pbr, specularGlossiness.is_null() ? "baseColorFactor" : "diffuseFactor", glm::dvec4{1});
    const double strength = number(extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    PhysicalMaterial physical{.baseColor = base,
                              .roughness = specularGlossiness.is_null() ? number(pbr, "roughnessFactor", 1)
                                                                        : 1 - number(pbr, "glossinessFactor", 1),
                              .metallic = number(pbr, "metallicFactor", specularGlossiness.is_null() ? 1 : 0),
                              .emission = strength * vector(json, "emissiveFactor", glm::dvec3{0})};

    TextureMaps maps{.diffuse = mapOf(asset, diffuseTextureInfoOf(json), uvSets, builder),
                     .emissive = mapOf(asset, member(json, "emissiveTexture"), uvSets, builder),
                     .normal = mapOf(asset, member(json, "normalTexture"), uvSets, builder)};
    maps.normal.normals = maps.normal.texture != nullptr;
    maps.normal.strength = number(member(json, "normalTexture"), "scale", 1);
    maps.roughness = maps.metallic =
        mapOf(asset, member(pbr, "metallicRoughnessTexture"), uvSets, builder, Decoding::OnFirstUse);
    maps.occlusion = mapOf(asset, member(json, "occlusionTexture"), uvSets, builder, Decoding::OnFirstUse);
    maps.occlusion.strength = std::clamp(number(member(json, "occlusionTexture"), "strength", 1), 0.0, 1.0);
    // If the emissive texture cannot be loaded, the factor alone would make the whole surface emit.
    if (json.contains("emissiveTexture") && !maps.emissive.texture) physical.emission = {};

    Material material = phongFromPbr(physical);
    material.maps = maps;
    const ReadMap readMap = [&](const Json& textureInfo, Decoding decoding) {
        return mapOf(asset, textureInfo, uvSets, builder, decoding);
    };
    if (specularGlossiness.is_null()) {
        applySpecular(extension(json, "KHR_materials_specular"), readMap, material, builder);
    } else {
        applySpecularGlossiness(specularGlossiness, readMap, material, builder);
    }
    material.vertexColor = VertexColor::Multiply;
    material.unlit = !extension(json, "KHR_materials_unlit").is_null();
    material.oneSided = !flag(json, "doubleSided");
    applyAlpha(json, base.a, material);
    applyTransmission(json, physical, material, builder);
    applyExtras(json, material);

    // Saved scenes refer to an unnamed, plain white material as "default".
    const std::string name = decodeText(text(json, "name"));
    const bool plainWhite = !maps.diffuse.texture && glm::dvec3{base} == glm::dvec3{1};
    return {{name.empty() && plainWhite ? "default" : name, material}, uvSets};
}

} // namespace shadelab::gltf
