#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/material.hpp>
#include <shadelab/io/gltf/specular.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::gltf {
namespace {

// A sampler's members are OpenGL's own numbers.
void applySampler(const Json& sampler, TextureMap& map) {
    constexpr std::size_t nearest = 9728;
    constexpr std::size_t linear = 9729;
    const auto wrap = [&](std::string_view key) {
        const std::size_t mode = whole(sampler, key, 0);
        return mode == 33071   ? TextureMap::Wrap::Clamp
               : mode == 33648 ? TextureMap::Wrap::Mirror
                               : TextureMap::Wrap::Repeat;
    };
    map.wrap = {wrap("wrapS"), wrap("wrapT")};
    map.clamp = map.wrap[0] == TextureMap::Wrap::Clamp && map.wrap[1] == TextureMap::Wrap::Clamp;
    map.nearest = whole(sampler, "magFilter", linear) == nearest;
    map.mipmaps = whole(sampler, "minFilter", 0) != nearest && whole(sampler, "minFilter", 0) != linear;
}

// glTF's v runs down an image and ours up it, so its transform is seen through v -> 1 - v on both sides.
void applyTransform(const Json& transform, TextureMap& map) {
    const glm::dvec2 offset = vector(transform, "offset", glm::dvec2{0});
    const double angle = number(transform, "rotation", 0);
    map.scale = vector(transform, "scale", glm::dvec2{1});
    map.rotation = glm::degrees(angle);
    map.offset = {offset.x + std::sin(angle) * map.scale.y, 1 - std::cos(angle) * map.scale.y - offset.y};
}

/// The object whose `source` is a slot's image.
const Json& sourceOf(const Json& texture) {
    const Json& webp = extension(texture, "EXT_texture_webp");
    return webp.is_null() ? texture : webp;
}

const Json& diffuseSlotOf(const Json& material) {
    const Json& glossy = extension(material, "KHR_materials_pbrSpecularGlossiness");
    return glossy.is_null() ? member(member(material, "pbrMetallicRoughness"), "baseColorTexture")
                            : member(glossy, "diffuseTexture");
}

TextureMap mapOf(Asset& asset, const Json& slot, std::vector<std::size_t>& sets, ModelBuilder& builder,
                 Decoding decoding = {}) {
    if (slot.is_null()) return {};
    const Json& texture = asset.item("textures", whole(slot, "index"));
    if (!sourceOf(texture).contains("source")) {
        builder.passOver("textures that have no image of a known kind");
        return {};
    }
    TextureMap map{.texture = asset.image(whole(sourceOf(texture), "source"), decoding)};
    if (!map.texture) return {};
    if (texture.contains("sampler")) applySampler(asset.item("samplers", whole(texture, "sampler")), map);
    const Json& transform = extension(slot, "KHR_texture_transform");
    applyTransform(transform, map);
    const std::size_t set = whole(transform, "texCoord", whole(slot, "texCoord", 0));
    if (std::ranges::count(sets, set) == 0) sets.push_back(set);
    map.secondUvs = set != sets[0];
    if (sets.size() > 2 && set == sets.back()) builder.passOver("a third set of texture coordinates in one material");
    return map;
}

void applyAlpha(const Json& json, double alpha, Material& material) {
    const std::string mode = text(json, "alphaMode");
    material.maps.alpha = mode == "MASK"    ? TextureMaps::Alpha::Mask
                          : mode == "BLEND" ? TextureMaps::Alpha::Blend
                                            : TextureMaps::Alpha::Opaque;
    if (mode == "BLEND") material.opacity = roundToDigits(std::clamp(alpha, 0.0, 1.0), 6);
    if (mode == "MASK") material.maps.cutoff = std::min(number(json, "alphaCutoff", 0.5) / std::max(alpha, 1e-9), 2.0);
}

void applyGlass(const Json& json, const PhysicalMaterial& physical, Material& material, ModelBuilder& builder) {
    const double ior = number(extension(json, "KHR_materials_ior"), "ior", 1.5);
    material.ior = ior == 0 ? 10 : roundToDigits(std::clamp(ior, 1.0, 10.0), 6); // 0 stands for an infinite one
    const Json& transmission = extension(json, "KHR_materials_transmission");
    const double share = std::clamp(number(transmission, "transmissionFactor", 0), 0.0, 1.0);
    if (share == 0) return;
    if (transmission.contains("transmissionTexture")) builder.passOver("transmission maps");
    // No light passes through metal. Where a map says which parts are metal or rough, the glass is taken to be neither.
    const bool mapped = member(json, "pbrMetallicRoughness").contains("metallicRoughnessTexture");
    if (mapped) builder.passOver("the roughness and metal maps of glass");
    material.transmission = roundToDigits(share * (mapped ? 1 : 1 - std::clamp(physical.metallic, 0.0, 1.0)), 6);
    material.frost = mapped ? 0 : roundToDigits(std::clamp(physical.roughness, 0.0, 1.0), 6);
    material.tinted = true;

    const Json& volume = extension(json, "KHR_materials_volume");
    material.thin = number(volume, "thicknessFactor", 0) <= 0;
    if (!material.thin && volume.contains("thicknessTexture"))
        builder.passOver("thicknessTexture; glass is as thick as its mesh");
    const double distance = number(volume, "attenuationDistance", 0);
    const glm::dvec3 left = glm::clamp(vector(volume, "attenuationColor", glm::dvec3{1}), 1e-6, 1.0);
    if (!material.thin && distance > 0) material.absorption = glm::min(glm::abs(glm::log(left)) / distance, 1e9);
}

} // namespace

void noteImages(Asset& asset, const Json& json) {
    for (const Json* slot : {&diffuseSlotOf(json), &member(json, "emissiveTexture"), &member(json, "normalTexture")}) {
        if (slot->is_null()) continue;
        const Json& source = sourceOf(asset.item("textures", whole(*slot, "index")));
        if (source.contains("source")) asset.image(whole(source, "source"), Decoding::Soon);
    }
}

FileMaterial readMaterial(Asset& asset, const Json& json, std::vector<std::size_t> sets, ModelBuilder& builder) {
    const Json& glossy = extension(json, "KHR_materials_pbrSpecularGlossiness");
    const Json& pbr = glossy.is_null() ? member(json, "pbrMetallicRoughness") : glossy;
    const glm::dvec4 base = vector(pbr, glossy.is_null() ? "baseColorFactor" : "diffuseFactor", glm::dvec4{1});
    const double strength = number(extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    PhysicalMaterial physical{.baseColor = base,
                              .roughness = glossy.is_null() ? number(pbr, "roughnessFactor", 1)
                                                            : 1 - number(pbr, "glossinessFactor", 1),
                              .metallic = number(pbr, "metallicFactor", glossy.is_null() ? 1 : 0),
                              .emission = strength * vector(json, "emissiveFactor", glm::dvec3{0})};

    TextureMaps maps{.diffuse = mapOf(asset, diffuseSlotOf(json), sets, builder),
                     .emissive = mapOf(asset, member(json, "emissiveTexture"), sets, builder),
                     .normal = mapOf(asset, member(json, "normalTexture"), sets, builder)};
    maps.normal.normals = maps.normal.texture != nullptr;
    maps.normal.strength = number(member(json, "normalTexture"), "scale", 1);
    maps.roughness = maps.metallic =
        mapOf(asset, member(pbr, "metallicRoughnessTexture"), sets, builder, Decoding::OnFirstUse);
    maps.occlusion = mapOf(asset, member(json, "occlusionTexture"), sets, builder, Decoding::OnFirstUse);
    maps.occlusion.strength = std::clamp(number(member(json, "occlusionTexture"), "strength", 1), 0.0, 1.0);
    if (json.contains("emissiveTexture") && !maps.emissive.texture) physical.emission = {}; // else all of it would glow

    Material material = phongLike(physical);
    material.maps = maps;
    const ReadMap readMap = [&](const Json& slot, Decoding decoding) {
        return mapOf(asset, slot, sets, builder, decoding);
    };
    if (glossy.is_null()) {
        applySpecular(extension(json, "KHR_materials_specular"), readMap, material, builder);
    } else {
        applySpecularGlossiness(glossy, readMap, material, builder);
    }
    material.vertexColor = VertexColor::Multiply;
    material.unlit = !extension(json, "KHR_materials_unlit").is_null();
    material.oneSided = !flag(json, "doubleSided");
    applyAlpha(json, base.a, material);
    applyGlass(json, physical, material, builder);

    // Saved scenes know a plain white material with no name as "default".
    const std::string name = decodeText(text(json, "name"));
    const bool plainWhite = !maps.diffuse.texture && glm::dvec3{base} == glm::dvec3{1};
    return {{name.empty() && plainWhite ? "default" : name, material}, sets};
}

} // namespace shadelab::gltf
