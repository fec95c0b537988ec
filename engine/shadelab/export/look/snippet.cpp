#include <shadelab/export/look/lights.hpp>
#include <shadelab/export/look/literals.hpp>
#include <shadelab/export/look/snippet.hpp>
#include <shadelab/render/blocks.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cctype>
#include <functional>

namespace shadelab::look {
namespace {

using Lines = std::vector<std::string>;

std::string textOf(const Lines& lines) {
    return fmt::format("{}", fmt::join(lines, "\n"));
}

/// The suffix keeps it from being a keyword.
std::string namespaceFor(std::string_view stem) {
    std::string name;
    for (const char c : stem) {
        const bool isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
        if (isLetter || (c >= '0' && c <= '9' && !name.empty())) {
            name += c;
        } else if (!name.empty() && !name.ends_with('_')) {
            name += '_';
        }
    }
    return name + (name.empty() || name.ends_with('_') ? "uniforms" : "_uniforms");
}

/// A column on each line.
std::string cppMatrix(const glm::dmat4& matrix) {
    std::string text = "{{\n";
    for (int i = 0; i < 4; ++i) {
        const glm::dvec4 column = matrix[i];
        text += fmt::format("    {{{}, {}, {}, {}}},\n", cppFloat(column.x), cppFloat(column.y), cppFloat(column.z),
                            cppFloat(column.w));
    }
    return text + "}}";
}

/// A member of the snippet's struct `Material`.
struct Column {
    std::string type;
    std::string name;
    std::string uniform; ///< the one that it sets, if any
    std::function<std::string(const Surface&)> value;
    std::string comment{};
};

std::string cppFlag(bool on) {
    return on ? "true" : "false";
}

void addCoefficientColumns(const Shaders& shaders, const Variables& v, std::vector<Column>& columns) {
    for (const auto& [name, member] :
         {std::pair{"ka", &Material::ka}, {"kd", &Material::kd}, {"ks", &Material::ks}, {"ke", &Material::ke}}) {
        if (!shaders.materialMembers.contains(name)) continue;
        columns.push_back({"Vec3", name, fmt::format("material.{}", name),
                           [color = member](const Surface& s) { return cppVector(s.material.*color); }});
    }
    const auto addNumber = [&](bool isNeeded, const char* name, const char* uniform,
                               double (*numberOf)(const Surface&)) {
        if (isNeeded)
            columns.push_back({"float", name, uniform, [=](const Surface& s) { return cppFloat(numberOf(s)); }});
    };
    addNumber(shaders.materialMembers.contains("shininess"), "shininess", "material.shininess",
              [](const Surface& s) { return s.material.shininess; });
    addNumber(shaders.materialMembers.contains("roughness"), "roughness", "material.roughness",
              [](const Surface& s) { return roughnessOf(s.material); });
    addNumber(v.isOn("ggx"), "metallic", "metallic", [](const Surface& s) { return s.material.metallic; });
    addNumber(v.isOn("ggx"), "ior", "ior", [](const Surface& s) { return s.material.ior; });
    addNumber(v.isOn("opacity"), "opacity", "opacity", [](const Surface& s) { return s.material.opacity; });
    addNumber(v.isOn("cutout"), "alphaCutoff", "alphaCutoff",
              [](const Surface& s) { return s.variant.cutout ? s.material.maps.cutoff : 0; });
}

void addSwitchColumns(const Look& look, const Variables& v, std::vector<Column>& columns) {
    if (v.isOn("someUnlit"))
        columns.push_back({"bool", "unlit", "unlit", [](const Surface& s) { return cppFlag(!s.isLit()); }});
    if (v.isOn("colorRoles")) {
        columns.push_back({"int", "vertexColorRole", "vertexColorRole",
                           [](const Surface& s) { return std::to_string(static_cast<int>(s.variant.vertexColor)); },
                           "0 for a mesh with no vertex colours"});
    }
    if (look.anySurface(&Surface::blended)) {
        columns.push_back({"bool", "blended", "", [](const Surface& s) { return cppFlag(s.blended); },
                           "draw it last, from back to front, blending with GL_SRC_ALPHA and GL_ONE_MINUS_SRC_ALPHA"});
    }
    if (look.anySurface(&Surface::culled)) {
        columns.push_back(
            {"bool", "oneSided", "", [](const Surface& s) { return cppFlag(s.culled); }, "draw it with GL_CULL_FACE"});
    }
    if (look.anySurface([](const Surface& s) { return !s.back.empty(); })) {
        columns.push_back({"const char*", "back", "",
                           [](const Surface& s) { return s.back.empty() ? "nullptr" : cppString(s.back); },
                           "if it names a material, draw the front faces with this one and the back faces with that"});
    }
}

void addMapColumns(const Variables& v, std::vector<Column>& columns, Lines& settings) {
    int unit = 0;
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const std::string name = fmt::format("{}Map", mapRoleNames.at(role));
        if (!v.isOn(name)) continue;
        const auto imageOf = [role](const Surface& s) {
            return s.map(role).texture ? cppString(s.map(role).texture->name) : "nullptr";
        };
        columns.push_back({"const char*", name, "", imageOf, unit == 0 ? "the image's name, or null" : ""});
        settings.push_back(fmt::format("set(program, \"{}\", {});", name, unit++));
        if ((role <= EmissiveRole && v.isOn("someMapped")) || (role == OpacityRole && v.isOn("eitherAlpha"))) {
            settings.push_back(fmt::format("set(program, \"has{:c}{}\", material.{} != nullptr);",
                                           std::toupper(name[0]), name.substr(1), name));
        }
    }
}

/// What is unusual about how a map is sampled.
Lines notesOnMap(const TextureMap& map) {
    constexpr std::array wraps{"GL_REPEAT", "GL_CLAMP_TO_EDGE", "GL_MIRRORED_REPEAT"};
    Lines notes;
    for (std::size_t axis = 0; axis < map.wrap.size(); ++axis) {
        const TextureMap::Wrap wrap = map.clamp ? TextureMap::Wrap::Clamp : map.wrap.at(axis);
        if (wrap != TextureMap::Wrap::Repeat)
            notes.push_back(fmt::format("{} in {}", wraps.at(static_cast<std::size_t>(wrap)), axis == 0 ? 'u' : 'v'));
    }
    if (map.nearest) notes.emplace_back("GL_NEAREST");
    if (!map.mipmaps) notes.emplace_back("no mipmaps");
    const TextureSource& source = map.texture->source;
    if (source.file.empty() && source.embeddedBytes.empty()) notes.emplace_back("computed from the model's images");
    return notes;
}

std::string commentOnMaps(const Surface& surface, const Variables& v) {
    Lines parts;
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const std::string name = fmt::format("{}Map", mapRoleNames.at(role));
        if (!v.isOn(name) || !surface.map(role).texture) continue;
        const Lines notes = notesOnMap(surface.map(role));
        if (!notes.empty()) parts.push_back(fmt::format("{}: {}", name, fmt::join(notes, ", ")));
    }
    return parts.empty() ? "" : fmt::format(" // {}", fmt::join(parts, "; "));
}

void addMaterials(const Look& look, const Shaders& shaders, Variables& v) {
    std::vector<Column> columns{{"const char*", "name", "", [](const Surface& s) { return cppString(s.name); }}};
    Lines mapSettings;
    addCoefficientColumns(shaders, v, columns);
    addSwitchColumns(look, v, columns);
    addMapColumns(v, columns, mapSettings);

    Lines members;
    Lines settings;
    members.reserve(columns.size());
    for (const Column& column : columns) {
        members.push_back(
            fmt::format("{} {};{}{}", column.type, column.name, column.comment.empty() ? "" : " // ", column.comment));
        if (!column.uniform.empty())
            settings.push_back(fmt::format("set(program, \"{}\", material.{});", column.uniform, column.name));
    }
    settings.insert(settings.end(), mapSettings.begin(), mapSettings.end());

    Lines rows;
    for (const Surface& surface : look.surfaces) {
        Lines values(columns.size());
        std::ranges::transform(columns, values.begin(), [&](const Column& column) { return column.value(surface); });
        std::string row = fmt::format("{{{}}},{}", fmt::join(values, ", "), commentOnMaps(surface, v));
        if (rows.empty() || rows.back() != row) rows.push_back(std::move(row));
    }
    v.set("materialMembers", textOf(members));
    v.set("materialSettings", textOf(settings));
    v.set("materials", textOf(rows));
}

/// `v` has the variables of the light's array.
void addLightSettings(const Light& light, const std::string& element, const Variables& v, Lines& lines) {
    const auto add = [&](bool isNeeded, const char* member, const std::string& value) {
        if (isNeeded) lines.push_back(fmt::format("set(program, \"{}.{}\", {});", element, member, value));
    };
    const auto vector = [](const glm::dvec3& value) { return "Vec3" + cppVector(value); };
    const auto inEyeSpace = [&](const glm::dvec3& value, int w) {
        return light.space == LightSpace::Camera ? vector(value)
                                                 : fmt::format("transformed(view, {}, {})", cppVector(value), w);
    };
    const render::LightBlock block = render::blockOf(light);
    lines.emplace_back();
    if (!light.name.empty()) lines.push_back(fmt::format("// The light \"{}\".", commentText(light.name)));
    if (light.space == LightSpace::Camera) lines.emplace_back("// This light follows the camera.");
    add(v.isOn("positional"), "position", inEyeSpace(light.position, 1));
    add(!v.isOn("point"), "direction", inEyeSpace(light.direction, 0));
    add(v.isOn("lightAmbient"), "ambient", vector(light.ambient));
    add(true, "diffuse", vector(light.diffuse));
    add(v.isOn("specular"), "specular", vector(light.specular));
    add(v.isOn("attenuated"), "attenuation", vector(light.attenuation));
    add(v.isOn("ranged"), "range", cppFloat(block.range));
    add(v.isOn("hardRange") && v.isOn("smoothRange"), "smoothRange", cppFlag(light.smoothRange));
    add(v.isOn("spot"), "cosCutoff", cppFloat(block.cosCutoff));
    add(v.isOn("soft"), "cosInnerCutoff", cppFloat(block.cosInnerCutoff));
    add(v.isOn("exponent"), "exponent", cppFloat(block.exponent));
}

void addAllLightSettings(const Look& look, Variables& v) {
    Lines lines;
    if (v.isOn("sceneAmbient"))
        lines.push_back(fmt::format("set(program, \"sceneAmbient\", Vec3{});", cppVector(look.ambient)));
    for (const LightArray& array : look.lightArrays) {
        const Variables own = withLightVariables(v, look, array);
        for (std::size_t i = 0; i < array.lights.size(); ++i)
            addLightSettings(array.lights[i], fmt::format("{}[{}]", array.name, i), own, lines);
    }
    if (!lines.empty() && lines[0].empty()) lines.erase(lines.begin());
    v.set("lightSettings", textOf(lines));
    v.setFlag("worldLights", look.anyLight([](const Light& light) { return light.space != LightSpace::Camera; }));
}

} // namespace

std::string snippetOf(const Scene& scene, const Look& look, const Shaders& shaders, std::string_view stem,
                      Variables variables) {
    Variables& v = variables;
    v.set("namespace", namespaceFor(stem));
    v.set("background", cppVector(scene.render.background));
    v.set("width", std::to_string(scene.render.resolution.x));
    v.set("height", std::to_string(scene.render.resolution.y));
    v.set("view", cppMatrix(look.eyeFromWorld));
    v.set("projection", cppMatrix(look.clipFromEye));
    Lines objects(scene.objects.size());
    std::ranges::transform(scene.objects, objects.begin(),
                           [](const Object& object) { return cppMatrix(worldFromModel(object)) + ','; });
    v.set("objects", textOf(objects));
    addMaterials(look, shaders, v);
    addAllLightSettings(look, v);
    return fillTemplateFile("uniforms.hpp", v) + '\n';
}

} // namespace shadelab::look
