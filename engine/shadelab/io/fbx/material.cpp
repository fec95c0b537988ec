#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/material.hpp>
#include <shadelab/io/physical_material.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::fbx {
namespace {

/// The role among `mapRoles` of a texture on each property. Of two for one role, the earlier here is drawn.
constexpr std::array<std::pair<std::string_view, std::size_t>, 9> textureRoles{{{"DiffuseColor", 0},
                                                                                {"SpecularColor", 1},
                                                                                {"SpecularFactor", 1},
                                                                                {"EmissiveColor", 2},
                                                                                {"EmissiveFactor", 2},
                                                                                {"TransparentColor", 3},
                                                                                {"TransparencyFactor", 3},
                                                                                {"NormalMap", 4},
                                                                                {"Bump", 4}}};

TextureMaps mapsOf(const Document& document, const Record& material, const MaterialSource& source, Textures& textures,
                   UvSets& sets, ModelBuilder& builder) {
    std::map<std::string_view, const Record*> connected;
    for (const Link& link : document.inputs(material)) {
        if (isTexture(*link.object)) connected.emplace(link.property, link.object);
    }
    TextureMaps maps;
    for (const auto& [property, role] : textureRoles) {
        TextureMap& map = maps.*mapRoles.at(role);
        const auto found = connected.extract(property);
        const Record* texture = found ? found.mapped() : source.textures.at(role);
        if (map.texture || texture == nullptr) continue;
        map = textures.mapOf(*texture, sets, role == 4);
        map.normals = map.texture && found && property == "NormalMap";
    }
    connected.erase("AmbientColor"); // the diffuse map multiplies that term too
    for (const auto& [property, map] :
         {std::pair{"ShininessExponent", &maps.roughness}, {"ReflectionFactor", &maps.metallic}}) {
        if (!document.isFromBlender() || !connected.contains(property)) continue; // only it means them so
        *map = textures.mapOf(*connected.extract(property).mapped(), sets, false, Decoding::OnFirstUse);
    }
    for (const auto& [property, texture] : connected)
        builder.passOver(fmt::format("textures on '{}'", excerpt(property)));
    return maps;
}

/// Blender writes its metalness as the reflection factor, and its roughness r as a shininess of 100 (1 - r)^2.
void takeBlendersPhysicalKeys(const Properties& keys, Material& material) {
    const double roughness = 1 - std::sqrt(std::clamp(keys.number("Shininess").value_or(25), 0.0, 100.0)) / 10;
    const double metallic = std::clamp(keys.number("ReflectionFactor").value_or(0), 0.0, 1.0);
    material.authoredRoughness = {
        {material.maps.roughness.texture ? 1 : roundToDigits(roughness * roughness, 6), material.shininess}};
    material.metallic = material.maps.metallic.texture ? 1 : roundToDigits(metallic, 6);
}

} // namespace

FileMaterial readMaterial(const Document& document, const MaterialSource& source, Textures& textures,
                          ModelBuilder& builder) {
    const Record blank{.children = {{.name = "ShadingModel", .values = {std::string_view{"lambert"}}}}};
    const Record& material = source.record != nullptr ? *source.record : blank;
    if (auto physical = readPhysicalMaterial(document, material, textures, builder)) return std::move(*physical);
    const auto isShader = [](const Link& link) { return link.object->name == "Implementation"; };
    if (std::ranges::any_of(document.outputs(material), isShader))
        builder.passOver("materials' own shaders, beyond their classic colours");

    const Properties keys = document.properties(material);
    const auto factor = [&](const std::string& term) { return keys.number(term + "Factor").value_or(1); };
    const auto color = [&](const std::string& term, const glm::dvec3& usual) {
        // The short name is what older exporters write, with the factor already in.
        if (!keys.isOwn(term + "Color") && !keys.isOwn(term + "Factor") && keys.isOwn(term))
            return tidy(keys.vector(term).value_or(usual));
        return tidy(keys.vector(term + "Color").value_or(usual) * factor(term));
    };
    ModelMaterial made{.name = nameOf(material)};
    Material& values = made.values;
    const auto repair = [&](std::string_view what) {
        builder.repair(fmt::format("material '{}': {}", excerpt(made.name), what));
    };

    UvSets sets;
    values.maps = mapsOf(document, material, source, textures, sets, builder);
    const bool masked = values.maps.opacity.texture != nullptr;
    values.kd = color("Diffuse", values.kd);
    values.ka = color("Ambient", values.ka);
    values.ke = color("Emissive", values.ke);
    // Maya connects a colour image to the transparency for the sake of its alpha, whether or not it has one.
    if (const auto& mask = values.maps.opacity.texture; mask && !mask->grey && mask->alpha == Coverage::Opaque) {
        values.maps.opacity = {};
        repair("its transparency map is in colour and has no alpha, so it is solid");
    }
    if (values.maps.diffuse.texture && values.kd == glm::dvec3{0}) {
        values.kd = glm::dvec3{1};
        repair("the diffuse colour is black under its texture, so it is white");
    }
    if (values.maps.emissive.texture && keys.vector("EmissiveColor").value_or(glm::dvec3{0}) == glm::dvec3{0})
        values.ke = glm::dvec3{factor("Emissive")};

    const bool lambert = lowerCase(material["ShadingModel"].text()) == "lambert";
    const char* exponent =
        keys.isOwn("Shininess") && !keys.isOwn("ShininessExponent") ? "Shininess" : "ShininessExponent";
    values.shininess = roundToDigits(std::max(keys.number(exponent).value_or(20), 0.0), 6);
    if (!lambert) values.ks = color("Specular", glm::dvec3{0.2});
    if (values.shininess == 0 && values.ks != glm::dvec3{0}) {
        values.ks = glm::dvec3{0};
        repair("an exponent of 0 means no highlight");
    }

    const glm::dvec3 clear =
        keys.vector("TransparentColor").value_or(glm::dvec3{0}) * keys.number("TransparencyFactor").value_or(0);
    const double opacity =
        keys.isOwn("Opacity") ? keys.number("Opacity").value_or(1) : 1 - (clear.r + clear.g + clear.b) / 3;
    values.opacity = masked ? 1 : roundToDigits(std::clamp(opacity, 0.0, 1.0), 6);
    if (document.isFromBlender() && source.record != nullptr) takeBlendersPhysicalKeys(keys, values);
    return {made, sets};
}

} // namespace shadelab::fbx
