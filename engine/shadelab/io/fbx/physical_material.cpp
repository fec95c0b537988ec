#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/material.hpp>
#include <shadelab/io/fbx/shader_inputs.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

glm::dvec3 emissionColorOf(const ShaderInputs& inputs, const TextureMaps& maps) {
    if (maps.emissive.texture) return glm::dvec3{1};
    // If the map's image is missing, the colour alone would make the whole surface emit.
    if (inputs.emissionTexture() != nullptr) return glm::dvec3{0};
    return inputs.color(input::emissionColor).value_or(glm::dvec3{0});
}

TextureMaps physicalMaps(const ShaderInputs& inputs, Textures& textures, UvSets& sets) {
    const auto mapFrom = [&](const Record* texture, bool forNormals = false, Decoding decoding = {}) {
        TextureMap map = texture != nullptr ? textures.mapOf(*texture, sets, forNormals, decoding) : TextureMap{};
        if (!map.texture) return map;
        map.scale *= glm::dvec2{inputs.color({"uvscale"}).value_or(glm::dvec3{1})};
        map.offset += glm::dvec2{inputs.color({"uvoffset"}).value_or(glm::dvec3{0})};
        return map;
    };
    const auto mapOf = [&](const InputNames& names, bool forNormals = false, Decoding decoding = {}) {
        return mapFrom(inputs.texture(names), forNormals, decoding);
    };
    TextureMaps maps{
        .diffuse = mapOf({"basecolor", "basecolormap", "texcolormap", "DiffuseColor"}),
        .emissive = mapFrom(inputs.emissionTexture()),
        .opacity = mapOf({"opacity", "geometryopacity", "opacitymap", "cutoutmap", "alphamap"}),
        .normal = mapOf(
            {"normalcamera", "normal", "normmap", "normalmap", "texnormalmap", "bumpmap", "NormalMap", "Bump"}, true),
        .alpha = inputs.number({"useopacitymap"}, 0) != 0 ? TextureMaps::Alpha::Auto : TextureMaps::Alpha::Opaque};
    maps.normal.normals =
        maps.normal.texture && inputs.texture({"normmap", "normalmap", "texnormalmap", "NormalMap"}) != nullptr;
    if (maps.normal.texture) maps.normal.strength = inputs.number({"bumpmapamt"}, 1);
    constexpr Decoding lazy = Decoding::OnFirstUse;
    maps.roughness =
        mapOf({"specularroughness", "roughness", "roughnessmap", "glossinessmap", "texroughnessmap"}, false, lazy);
    maps.roughness.inverted = maps.roughness.texture && inputs.holdsGlossiness();
    maps.metallic = mapOf({"metalness", "basemetalness", "metalnessmap", "texmetallicmap"}, false, lazy);
    maps.occlusion = mapOf({"aomap", "texaomap"}, false, lazy);
    return maps;
}

double perceptualRoughnessOf(const ShaderInputs& inputs) {
    const double value = inputs.number(input::roughness, 0.5);
    return inputs.holdsGlossiness() ? 1 - value : value;
}

} // namespace

std::optional<FileMaterial> readPhysicalMaterial(const Document& document, const Record& record, Textures& textures,
                                                 ModelBuilder& builder) {
    const ShaderInputs inputs{document, record};
    const auto baseColor = inputs.color(input::baseColor);
    if (!baseColor) return std::nullopt;
    UvSets sets;
    const TextureMaps maps = physicalMaps(inputs, textures, sets);
    if (inputs.texture({"displacementmap", "DisplacementColor", "VectorDisplacementColor"}) != nullptr)
        builder.reportUnsupported("displacement maps");
    if (inputs.texture({"transmission", "transmissionweight", "transparencymap"}) != nullptr)
        builder.reportUnsupported("transmission maps");

    // In these programs a texture takes the place of its colour.
    const double transmission = std::clamp(inputs.number(input::transmission, 0), 0.0, 1.0);
    const glm::dvec3 diffuse =
        inputs.number(input::baseWeight, 1) * (maps.diffuse.texture ? glm::dvec3{1} : *baseColor);
    const glm::dvec3 emissionColor = emissionColorOf(inputs, maps);
    const PhysicalMaterial physical{
        .baseColor =
            glm::mix(diffuse, inputs.color({"transmissioncolor", "transcolor"}).value_or(glm::dvec3{1}), transmission),
        .roughness = perceptualRoughnessOf(inputs),
        .metallic = inputs.number(input::metallic, 0),
        .emission = emissionColor * inputs.number(input::emissionWeight,
                                                  inputs.number(input::emissionLuminance, nitsOfWhite) / nitsOfWhite)};

    Material material = phongFromPbr(physical);
    material.maps = maps;
    if (maps.diffuse.texture) material.vertexColor = VertexColor::None;
    if (maps.roughness.texture) material.authoredRoughness = {{1, material.shininess}};
    if (maps.metallic.texture) material.metallic = 1;
    const glm::dvec3 opacity = inputs.color(input::opacity).value_or(glm::dvec3{1});
    if (!maps.opacity.texture)
        material.opacity = roundToDigits(std::clamp((opacity.r + opacity.g + opacity.b) / 3, 0.0, 1.0), materialDigits);
    if (transmission > 0) {
        material.transmission = roundToDigits(transmission, materialDigits);
        constexpr double maxIor = 10;
        material.ior = roundToDigits(std::clamp(inputs.number(input::ior, 1.5), 1.0, maxIor), materialDigits);
        material.frost = roundToDigits(std::clamp(physical.roughness, 0.0, 1.0), materialDigits);
        material.thin = inputs.number(input::thinWalled, 0) != 0;
        material.tinted = true;
    }
    return FileMaterial{{nameOf(record), material}, sets};
}

} // namespace shadelab::fbx
