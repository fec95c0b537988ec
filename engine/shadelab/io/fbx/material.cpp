#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/material.hpp>
#include <shadelab/io/physical_material.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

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

/// A material's maps, and which of its properties they are connected to.
struct ConnectedMaps {
    TextureMaps maps;
    std::set<std::string_view> drawn;   ///< the properties whose image is drawn
    std::set<std::string_view> missing; ///< and those whose image could not be read
};

ConnectedMaps mapsOf(const Document& document, const Record& material, const MaterialSource& source, Textures& textures,
                     UvSets& sets, ModelBuilder& builder) {
    std::map<std::string_view, const Record*> connected;
    for (const Link& link : document.inputs(material)) {
        if (isTexture(*link.object)) connected.emplace(link.property, link.object);
    }
    ConnectedMaps result;
    TextureMaps& maps = result.maps;
    for (const auto& [property, role] : textureRoles) {
        TextureMap& map = maps.*mapRoles.at(role);
        const auto found = connected.extract(property);
        const Record* texture = found ? found.mapped() : source.textures.at(role);
        if (map.texture || texture == nullptr) continue;
        map = textures.mapOf(*texture, sets, role == 4);
        map.normals = map.texture && found && property == "NormalMap";
        if (map.texture) {
            result.drawn.insert(property);
        } else {
            result.missing.insert(property);
        }
    }
    if (result.drawn.contains("DiffuseColor") && connected.erase("AmbientColor") != 0)
        result.drawn.insert("AmbientColor"); // the diffuse map multiplies that term too
    if (result.missing.contains("DiffuseColor")) connected.erase("AmbientColor");
    for (const auto& [property, map] :
         {std::pair{"ShininessExponent", &maps.roughness}, {"ReflectionFactor", &maps.metallic}}) {
        if (!document.isFromBlender() || !connected.contains(property)) continue; // only it means them so
        *map = textures.mapOf(*connected.extract(property).mapped(), sets, false, Decoding::OnFirstUse);
    }
    for (const auto& [property, texture] : connected)
        builder.passOver(fmt::format("textures on '{}'", excerpt(property)));
    return result;
}

/// A term's colour times its factor. A texture takes the place of the colour that it is connected to.
glm::dvec3 colorOf(const Properties& keys, const ConnectedMaps& connected, const std::string& term,
                   const glm::dvec3& usual) {
    const double factor = keys.number(term + "Factor").value_or(1);
    if (connected.drawn.contains(term + "Color")) return tidy(glm::dvec3{factor});
    // The short name is what older exporters write, with the factor already in.
    if (!keys.isOwn(term + "Color") && !keys.isOwn(term + "Factor") && keys.isOwn(term))
        return tidy(keys.vector(term).value_or(usual));
    return tidy(keys.vector(term + "Color").value_or(usual) * factor);
}

double opacityOf(const Properties& keys) {
    if (keys.isOwn("Opacity")) return keys.number("Opacity").value_or(1);
    const double factor = keys.number("TransparencyFactor").value_or(0);
    // Maya writes a factor of 1 for solid materials, and leaves the colour at its default of black.
    if (!keys.isOwn("TransparentColor")) return factor < 1 ? 1 - factor : 1;
    const glm::dvec3 clear = keys.vector("TransparentColor").value_or(glm::dvec3{0}) * factor;
    return 1 - (clear.r + clear.g + clear.b) / 3;
}

/// Exporters write an exponent near 0 for a rough surface. Phong's lobe then covers all that is lit, and washes it out.
/// Returns what was repaired, if anything.
std::string_view repairHighlight(Material& material) {
    constexpr double roughestKs = 0.1; // what `phongLike` gives a fully rough dielectric
    const double strongest = std::max({material.ks.r, material.ks.g, material.ks.b});
    if (material.shininess == 0 && material.ks != glm::dvec3{0}) {
        material.ks = glm::dvec3{0};
        return "an exponent of 0 means no highlight";
    }
    if (material.shininess > 1 || strongest <= roughestKs) return {};
    material.ks = tidy(material.ks * (roughestKs / strongest));
    return "a shininess of 1 or less would wash it out, so its highlight is dimmed to a rough surface's";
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
    ModelMaterial made{.name = nameOf(material)};
    Material& values = made.values;
    const auto repair = [&](std::string_view what) {
        builder.repair(fmt::format("material '{}': {}", excerpt(made.name), what));
    };

    UvSets sets;
    const ConnectedMaps connected = mapsOf(document, material, source, textures, sets, builder);
    values.maps = connected.maps;
    if (values.maps.normal.texture)
        values.maps.normal.strength = roundToDigits(keys.number("BumpFactor").value_or(1), 6);
    if (values.maps.diffuse.texture) values.vertexColor = VertexColor::None; // a colour layer is then an engine's mask
    const bool masked = values.maps.opacity.texture != nullptr;
    values.kd = colorOf(keys, connected, "Diffuse", values.kd);
    values.ka = colorOf(keys, connected, "Ambient", values.ka);
    values.ke = colorOf(keys, connected, "Emissive", values.ke);
    // Maya connects a colour image to the transparency for the sake of its alpha, whether or not it has one.
    if (const auto& mask = values.maps.opacity.texture; mask && !mask->grey && mask->alpha == Coverage::Opaque) {
        values.maps.opacity = {};
        repair("its transparency map is in colour and has no alpha, so it is solid");
    }
    if (values.maps.diffuse.texture && values.kd == glm::dvec3{0}) {
        values.kd = glm::dvec3{1};
        repair("the diffuse factor is 0 under its texture, so it is 1");
    }
    if (values.maps.emissive.texture && keys.vector("EmissiveColor").value_or(glm::dvec3{0}) == glm::dvec3{0})
        values.ke = glm::dvec3{keys.number("EmissiveFactor").value_or(1)};
    const bool lacksGlowMap =
        connected.missing.contains("EmissiveColor") || connected.missing.contains("EmissiveFactor");
    if (lacksGlowMap && !values.maps.emissive.texture) values.ke = glm::dvec3{0}; // else all of it would glow

    const bool lambert = lowerCase(material["ShadingModel"].text()) == "lambert";
    const char* exponent =
        keys.isOwn("Shininess") && !keys.isOwn("ShininessExponent") ? "Shininess" : "ShininessExponent";
    values.shininess = roundToDigits(std::max(keys.number(exponent).value_or(20), 0.0), 6);
    if (!lambert) values.ks = colorOf(keys, connected, "Specular", glm::dvec3{0.2});
    if (const std::string_view what = repairHighlight(values); !what.empty()) repair(what);

    values.opacity = masked ? 1 : roundToDigits(std::clamp(opacityOf(keys), 0.0, 1.0), 6);
    if (document.isFromBlender() && source.record != nullptr) takeBlendersPhysicalKeys(keys, values);
    return {made, sets};
}

} // namespace shadelab::fbx
