#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/material.hpp>
#include <shadelab/io/physical_material.hpp>

#include <algorithm>

namespace shadelab::fbx {
namespace {

using Names = std::initializer_list<std::string_view>;

/// Programs spell the same input in different ways, such as `Maya|baseColor` and `3dsMax|Parameters|base_color`. This
/// normalises both to `basecolor`.
std::string normalisedInputName(std::string_view property) {
    const std::size_t bar = property.rfind('|');
    std::string name = bar == std::string_view::npos ? "" : lowerCase(property.substr(bar + 1));
    std::erase(name, '_');
    return name.ends_with(".shader") ? name.substr(0, name.rfind('.')) : name;
}

/// A shader's inputs by their normalised names. Each getter uses the first of the given names that the shader has.
class Inputs {
public:
    Inputs(const Document& document, const Record& material) : properties_{document.properties(material)} {
        for (const auto& [name, entry] : properties_.own()) {
            if (!name.ends_with(".shader")) propertyNames_.emplace(normalisedInputName(name), name);
        }
        for (const Link& link : document.inputs(material)) {
            if (isTexture(*link.object))
                textures_.emplace(link.property.find('|') == std::string_view::npos
                                      ? std::string{link.property}
                                      : normalisedInputName(link.property),
                                  link.object);
        }
    }

    [[nodiscard]] std::optional<glm::dvec3> color(Names names) const {
        for (const std::string_view name : names) {
            if (const auto found = propertyNames_.find(name); found != propertyNames_.end())
                return properties_.vector(found->second);
        }
        return std::nullopt;
    }

    [[nodiscard]] double number(Names names, double fallback) const {
        return color(names).value_or(glm::dvec3{fallback}).x;
    }

    /// Returns null if no texture is connected, or if the shader's toggle for it is off.
    [[nodiscard]] const Record* texture(Names names) const {
        for (const std::string_view name : names) {
            const auto found = textures_.find(name);
            const std::string toggle =
                name.starts_with("tex") ? "use" + std::string{name.substr(3)} : std::string{name} + "on";
            if (found != textures_.end() && number({toggle}, 1) != 0) return found->second;
        }
        return nullptr;
    }

private:
    Properties properties_;
    std::map<std::string, std::string_view, std::less<>> propertyNames_;
    std::map<std::string, const Record*, std::less<>> textures_;
};

bool holdsGlossiness(const Inputs& inputs) {
    return inputs.number({"roughnessinv", "useglossiness"}, 0) == 1;
}

const Record* emissionTextureOf(const Inputs& inputs) {
    return inputs.texture({"emissioncolor", "emitcolormap", "emissionmap", "texemissivemap"});
}

glm::dvec3 emissionColorOf(const Inputs& inputs, const TextureMaps& maps) {
    if (maps.emissive.texture) return glm::dvec3{1};
    // If the map's image is missing, the colour alone would make the whole surface emit.
    if (emissionTextureOf(inputs) != nullptr) return glm::dvec3{0};
    return inputs.color({"emissioncolor", "emitcolor", "emissive"}).value_or(glm::dvec3{0});
}

TextureMaps physicalMaps(const Inputs& inputs, Textures& textures, UvSets& sets) {
    const auto mapFrom = [&](const Record* texture, bool forNormals = false, Decoding decoding = {}) {
        TextureMap map = texture != nullptr ? textures.mapOf(*texture, sets, forNormals, decoding) : TextureMap{};
        if (!map.texture) return map;
        map.scale *= glm::dvec2{inputs.color({"uvscale"}).value_or(glm::dvec3{1})};
        map.offset += glm::dvec2{inputs.color({"uvoffset"}).value_or(glm::dvec3{0})};
        return map;
    };
    const auto mapOf = [&](Names names, bool forNormals = false, Decoding decoding = {}) {
        return mapFrom(inputs.texture(names), forNormals, decoding);
    };
    TextureMaps maps{
        .diffuse = mapOf({"basecolor", "basecolormap", "texcolormap", "DiffuseColor"}),
        .emissive = mapFrom(emissionTextureOf(inputs)),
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
    maps.roughness.inverted = maps.roughness.texture && holdsGlossiness(inputs);
    maps.metallic = mapOf({"metalness", "basemetalness", "metalnessmap", "texmetallicmap"}, false, lazy);
    maps.occlusion = mapOf({"aomap", "texaomap"}, false, lazy);
    return maps;
}

double perceptualRoughnessOf(const Inputs& inputs) {
    const double value = inputs.number({"specularroughness", "roughness", "glossiness"}, 0.5);
    return holdsGlossiness(inputs) ? 1 - value : value;
}

} // namespace

std::optional<FileMaterial> readPhysicalMaterial(const Document& document, const Record& record, Textures& textures,
                                                 ModelBuilder& builder) {
    const Inputs inputs{document, record};
    const auto baseColor = inputs.color({"basecolor"});
    if (!baseColor) return std::nullopt;
    UvSets sets;
    const TextureMaps maps = physicalMaps(inputs, textures, sets);
    if (inputs.texture({"displacementmap", "DisplacementColor", "VectorDisplacementColor"}) != nullptr)
        builder.reportUnsupported("displacement maps");
    if (inputs.texture({"transmission", "transmissionweight", "transparencymap"}) != nullptr)
        builder.reportUnsupported("transmission maps");

    // In these programs a texture takes the place of its colour.
    const double transmission =
        std::clamp(inputs.number({"transmission", "transmissionweight", "transparency"}, 0), 0.0, 1.0);
    const glm::dvec3 diffuse =
        inputs.number({"base", "baseweight"}, 1) * (maps.diffuse.texture ? glm::dvec3{1} : *baseColor);
    const glm::dvec3 emissionColor = emissionColorOf(inputs, maps);
    constexpr double nitsOfWhite = 1000;
    const PhysicalMaterial physical{
        .baseColor =
            glm::mix(diffuse, inputs.color({"transmissioncolor", "transcolor"}).value_or(glm::dvec3{1}), transmission),
        .roughness = perceptualRoughnessOf(inputs),
        .metallic = inputs.number({"metalness", "basemetalness", "metallic"}, 0),
        .emission = emissionColor * inputs.number({"emission", "emissiveintensity"},
                                                  inputs.number({"emissionluminance"}, nitsOfWhite) / nitsOfWhite)};

    Material material = phongFromPbr(physical);
    material.maps = maps;
    if (maps.diffuse.texture) material.vertexColor = VertexColor::None;
    if (maps.roughness.texture) material.authoredRoughness = {{1, material.shininess}};
    if (maps.metallic.texture) material.metallic = 1;
    const glm::dvec3 opacity = inputs.color({"opacity", "geometryopacity"}).value_or(glm::dvec3{1});
    if (!maps.opacity.texture)
        material.opacity = roundToDigits(std::clamp((opacity.r + opacity.g + opacity.b) / 3, 0.0, 1.0), materialDigits);
    if (transmission > 0) {
        material.transmission = roundToDigits(transmission, materialDigits);
        constexpr double maxIor = 10;
        material.ior = roundToDigits(std::clamp(inputs.number({"specularior", "transior", "ior"}, 1.5), 1.0, maxIor),
                                     materialDigits);
        material.frost = roundToDigits(std::clamp(physical.roughness, 0.0, 1.0), materialDigits);
        material.thin = inputs.number({"thinwalled", "geometrythinwalled"}, 0) != 0;
        material.tinted = true;
    }
    return FileMaterial{{nameOf(record), material}, sets};
}

} // namespace shadelab::fbx
