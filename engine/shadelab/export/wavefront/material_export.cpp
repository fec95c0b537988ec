#include <shadelab/core/text.hpp>
#include <shadelab/export/wavefront/material_export.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/statement.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/ranges.h>

#include <cmath>

namespace shadelab::wavefront {
namespace {

/// The names of the material's non-default settings that MTL has no statement for.
std::vector<std::string> unsupportedByMtl(Material material, const RenderSettings& render, bool tintsGgx) {
    // Pr preserves the roughness, but only for a metallic-roughness model, since no other reads it.
    if (reflectionModel(render.reflection).metallicRoughness) material.roughness.reset();
    const std::set<std::string> supported{"ka", "kd", "ks", "ke", "shininess", "opacity", "ior", "metallic"};
    if (material.vertexColor == VertexColor::Multiply)
        material.vertexColor = Material{}.vertexColor; // the product is baked into the vertex colours
    std::vector<std::string> lost;
    Material defaults;
    const Fields defaultFields = fieldsOf(defaults);
    for (const Field& field : fieldsOf(material)) {
        if (!supported.contains(field.name) && field.kind != FieldKind::File &&
            field.get() != fieldNamed(defaultFields, field.name).get())
            lost.push_back(field.name);
    }
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const TextureMap& map = material.maps.*mapRoles.at(role);
        const bool unsupportedWrap = map.wrap[0] != map.wrap[1] || map.wrap[0] == TextureMap::Wrap::Mirror;
        if (map.texture && (unsupportedWrap || map.rotation != 0 || map.nearest || map.secondUvs))
            lost.push_back(fmt::format("{} map's placement or filter", mapRoleNames.at(role)));
    }
    if (tintsGgx) lost.emplace_back("specular colour under ggx");
    TextureMaps readBack = material.maps;
    readBack.alpha = TextureMaps::Alpha::Auto;
    if (coverageOf(readBack) != coverageOf(material.maps) || material.maps.cutoff != defaults.maps.cutoff)
        lost.emplace_back("alpha mode");
    return lost;
}

} // namespace

const std::string& MaterialExport::use(const std::string& name) {
    const auto [entry, isNew] = writtenNames_.try_emplace(name, quoteName(name));
    if (!isNew) return entry->second;
    for (int& copies = copies_[entry->second]; !takenNames_.insert(entry->second).second;)
        entry->second = quoteName(fmt::format("{} ({})", name, ++copies + 1));
    text_ += fmt::format("newmtl {}\n{}\nillum 2\n", entry->second, asWrittenMark);
    addStatements(name);
    text_ += '\n';
    return entry->second;
}

void MaterialExport::keepUnusedOf(std::string_view library) {
    for (bool keeps = false; !library.empty();) {
        const std::string_view line = takeLine(library);
        Statement statement{line};
        if (isKeyword(statement.word(), "newmtl")) keeps = !takenNames_.contains(quoteName(statement.name()));
        if (keeps) text_.append(line) += '\n';
    }
}

ExportedFiles MaterialExport::finish() {
    ExportedFiles exported{textures_.takeFiles(), std::move(warnings_)};
    exported.files.emplace_back(library_, std::move(text_));
    return exported;
}

void MaterialExport::addStatements(const std::string& name) {
    const Material& own = scene_.materials.at(name);
    Material material = drawnMaterial({.render = {.srgb = scene_.render.srgb}, .images = scene_.images}, own);
    // The FBX reader turns vertex colours off under a texture, which is no loss if there are none.
    if (material.vertexColor == VertexColor::None && material.maps.diffuse.texture && !hasVertexColors(scene_))
        material.vertexColor = Material{}.vertexColor;
    const bool tintsGgx = reflectionModel(scene_.render.reflection).metallicRoughness && own.dielectricSpecular;
    if (const std::vector<std::string> lost = unsupportedByMtl(material, scene_.render, tintsGgx); !lost.empty()) {
        warnings_.push_back(
            fmt::format("{}: material '{}' loses its {}, which an MTL file cannot hold; a scene file keeps all",
                        library_.string(), excerpt(name), fmt::join(lost, ", ")));
    }
    for (const auto& [keyword, value] : mtlValues(material)) text_ += fmt::format("{} {}\n", keyword, value);
    if (material.ior != Material{}.ior) text_ += fmt::format("Ni {}\n", mtlNumber(material.ior));
    const Material physical = drawnMaterial({.render = {.reflection = Reflection::Ggx}, .images = scene_.images}, own);
    if (physical.roughness) text_ += fmt::format("Pr {}\n", roundToDigits(std::sqrt(*physical.roughness), 6));
    if (physical.metallic > 0 || physical.maps.metallic.texture)
        text_ += fmt::format("Pm {}\n", mtlNumber(physical.metallic));
    constexpr std::array keywords{"map_Kd", "map_Ks", "map_Ke", "map_d", "map_Bump", "map_Pr", "map_Pm", "map_ao"};
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const TextureMap& map = (role < firstPbrRole ? material : physical).maps.*mapRoles.at(role);
        if (map.texture) addMap(map.normals ? "norm" : keywords.at(role), map, role);
    }
}

void MaterialExport::addMap(std::string_view keyword, const TextureMap& map, std::size_t role) {
    text_ += keyword;
    if (map.scale != glm::dvec2{1}) text_ += fmt::format(" -s {} {} 1", mtlNumber(map.scale.x), mtlNumber(map.scale.y));
    if (map.offset != glm::dvec2{0})
        text_ += fmt::format(" -o {} {} 0", mtlNumber(map.offset.x), mtlNumber(map.offset.y));
    if (map.strength != 1) text_ += fmt::format(" -bm {}", mtlNumber(map.strength));
    if (map.clamp || map.wrap[0] == TextureMap::Wrap::Clamp) text_ += " -clamp on";
    text_ += fmt::format(" {}\n", textures_.nameOf(map, role));
}

} // namespace shadelab::wavefront
