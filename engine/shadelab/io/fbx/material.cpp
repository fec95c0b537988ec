#include <shadelab/core/text.hpp>
#include <shadelab/io/fbx/material.hpp>
#include <shadelab/io/physical_material.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab::fbx {
namespace {

/// The map that a texture on each property becomes. If two properties supply the same map, the earlier one here wins.
constexpr std::array<std::pair<std::string_view, std::size_t>, 9> textureRoles{{{"DiffuseColor", DiffuseRole},
                                                                                {"SpecularColor", SpecularRole},
                                                                                {"SpecularFactor", SpecularRole},
                                                                                {"EmissiveColor", EmissiveRole},
                                                                                {"EmissiveFactor", EmissiveRole},
                                                                                {"TransparentColor", OpacityRole},
                                                                                {"TransparencyFactor", OpacityRole},
                                                                                {"NormalMap", NormalRole},
                                                                                {"Bump", NormalRole}}};

/// A material's maps, and which of its properties they are connected to.
struct ConnectedMaps {
    TextureMaps maps;
    std::set<std::string_view> drawn;   ///< the properties whose image is drawn
    std::set<std::string_view> missing; ///< the properties whose image could not be read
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
        map = textures.mapOf(*texture, sets, role == NormalRole);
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
    // Only Blender uses these two properties for roughness and metallic maps.
    for (const auto& [property, map] :
         {std::pair{"ShininessExponent", &maps.roughness}, {"ReflectionFactor", &maps.metallic}}) {
        if (!document.isFromBlender() || !connected.contains(property)) continue;
        *map = textures.mapOf(*connected.extract(property).mapped(), sets, false, Decoding::OnFirstUse);
    }
    for (const auto& [property, texture] : connected)
        builder.reportUnsupported(fmt::format("textures on '{}'", excerpt(property)));
    return result;
}

/// A term's colour times its factor. A texture takes the place of the colour that it is connected to.
glm::dvec3 colorOf(const Properties& properties, const ConnectedMaps& connected, const std::string& term,
                   const glm::dvec3& fallback) {
    const double factor = properties.number(term + "Factor").value_or(1);
    if (connected.drawn.contains(term + "Color")) return roundColor(glm::dvec3{factor});
    // Older exporters write only the short name, whose colour is already multiplied by the factor.
    if (!properties.isOwn(term + "Color") && !properties.isOwn(term + "Factor") && properties.isOwn(term))
        return roundColor(properties.vector(term).value_or(fallback));
    return roundColor(properties.vector(term + "Color").value_or(fallback) * factor);
}

double opacityOf(const Properties& properties) {
    if (properties.isOwn("Opacity")) return properties.number("Opacity").value_or(1);
    const double factor = properties.number("TransparencyFactor").value_or(0);
    // Maya writes a factor of 1 for opaque materials, and leaves the colour at its default of black.
    if (!properties.isOwn("TransparentColor")) return factor < 1 ? 1 - factor : 1;
    const glm::dvec3 transparency = properties.vector("TransparentColor").value_or(glm::dvec3{0}) * factor;
    return 1 - (transparency.r + transparency.g + transparency.b) / 3;
}

/// Exporters write an exponent near 0 for a rough surface. The Phong lobe then covers the whole lit side and washes it
/// out. Returns a description of the repair, which is empty if none was needed.
std::string_view repairHighlight(Material& material) {
    constexpr double roughestKs = 0.1; // what `phongFromPbr` gives a fully rough dielectric
    const double maxKs = std::max({material.ks.r, material.ks.g, material.ks.b});
    if (material.shininess == 0 && material.ks != glm::dvec3{0}) {
        material.ks = glm::dvec3{0};
        return "an exponent of 0 means no highlight";
    }
    if (material.shininess > 1 || maxKs <= roughestKs) return {};
    material.ks = roundColor(material.ks * (roughestKs / maxKs));
    return "a shininess of 1 or less would wash it out, so its highlight is dimmed to a rough surface's";
}

/// Blender writes its metalness as the reflection factor, and its roughness r as a shininess of 100 (1 - r)^2.
void readBlenderPbr(const Properties& properties, Material& material) {
    const double roughness = 1 - std::sqrt(std::clamp(properties.number("Shininess").value_or(25), 0.0, 100.0)) / 10;
    const double metallic = std::clamp(properties.number("ReflectionFactor").value_or(0), 0.0, 1.0);
    material.authoredRoughness = {
        {material.maps.roughness.texture ? 1 : roundToDigits(roughness * roughness, materialDigits),
         material.shininess}};
    material.metallic = material.maps.metallic.texture ? 1 : roundToDigits(metallic, materialDigits);
}

} // namespace

FileMaterial readMaterial(const Document& document, const MaterialSource& source, Textures& textures,
                          ModelBuilder& builder) {
    const Record blank{.children = {{.name = "ShadingModel", .values = {std::string_view{"lambert"}}}}};
    const Record& material = source.record != nullptr ? *source.record : blank;
    if (auto physical = readPhysicalMaterial(document, material, textures, builder)) return std::move(*physical);
    const auto isShader = [](const Link& link) { return link.object->name == "Implementation"; };
    if (std::ranges::any_of(document.outputs(material), isShader))
        builder.reportUnsupported("materials' own shaders, beyond their classic colours");

    const Properties properties = document.properties(material);
    ModelMaterial result{.name = nameOf(material)};
    Material& values = result.values;
    const auto repair = [&](std::string_view what) {
        builder.repair(fmt::format("material '{}': {}", excerpt(result.name), what));
    };

    UvSets sets;
    const ConnectedMaps connected = mapsOf(document, material, source, textures, sets, builder);
    values.maps = connected.maps;
    if (values.maps.normal.texture)
        values.maps.normal.strength = roundToDigits(properties.number("BumpFactor").value_or(1), materialDigits);
    // On a textured mesh, vertex colours are masks for a game engine's shaders rather than colours.
    if (values.maps.diffuse.texture) values.vertexColor = VertexColor::None;
    const bool masked = values.maps.opacity.texture != nullptr;
    values.kd = colorOf(properties, connected, "Diffuse", values.kd);
    values.ka = colorOf(properties, connected, "Ambient", values.ka);
    values.ke = colorOf(properties, connected, "Emissive", values.ke);
    // Maya connects a colour image to the transparency for the sake of its alpha, whether or not it has one.
    if (const auto& mask = values.maps.opacity.texture; mask && !mask->grey && mask->alpha == Coverage::Opaque) {
        values.maps.opacity = {};
        repair("its transparency map is in colour and has no alpha, so it is solid");
    }
    if (values.maps.diffuse.texture && values.kd == glm::dvec3{0}) {
        values.kd = glm::dvec3{1};
        repair("the diffuse factor is 0 under its texture, so it is 1");
    }
    if (values.maps.emissive.texture && properties.vector("EmissiveColor").value_or(glm::dvec3{0}) == glm::dvec3{0})
        values.ke = glm::dvec3{properties.number("EmissiveFactor").value_or(1)};
    // Without its emission map, the whole surface would emit.
    const bool lacksEmissionMap =
        connected.missing.contains("EmissiveColor") || connected.missing.contains("EmissiveFactor");
    if (lacksEmissionMap && !values.maps.emissive.texture) values.ke = glm::dvec3{0};

    const bool lambert = lowerCase(material["ShadingModel"].text()) == "lambert";
    const char* exponent =
        properties.isOwn("Shininess") && !properties.isOwn("ShininessExponent") ? "Shininess" : "ShininessExponent";
    values.shininess = roundToDigits(std::max(properties.number(exponent).value_or(20), 0.0), materialDigits);
    if (!lambert) values.ks = colorOf(properties, connected, "Specular", glm::dvec3{0.2});
    if (const std::string_view what = repairHighlight(values); !what.empty()) repair(what);

    values.opacity = masked ? 1 : roundToDigits(std::clamp(opacityOf(properties), 0.0, 1.0), materialDigits);
    if (document.isFromBlender() && source.record != nullptr) readBlenderPbr(properties, values);
    return {result, sets};
}

} // namespace shadelab::fbx
