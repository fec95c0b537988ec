#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/read_back.hpp>
#include <shadelab/io/gltf/factors.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace shadelab {
namespace {

/// Compares bits, because an unused value may be NaN.
template <class Item>
bool haveSameBits(const std::vector<Item>& a, const std::vector<Item>& b) {
    return a.size() == b.size() && (a.empty() || std::memcmp(a.data(), b.data(), a.size() * sizeof(Item)) == 0);
}

template <class Item>
bool haveSameBits(const Attribute<Item>& a, const Attribute<Item>& b) {
    return haveSameBits(a.values, b.values) && a.indices == b.indices;
}

bool isSameMesh(const Mesh& a, const Mesh& b) {
    return a.origin == b.origin && haveSameBits(a.positions, b.positions) && haveSameBits(a.normals, b.normals) &&
           haveSameBits(a.tangents, b.tangents) && haveSameBits(a.uvs, b.uvs) &&
           haveSameBits(a.secondUvs, b.secondUvs) && haveSameBits(a.colors, b.colors) && a.faceStarts == b.faceStarts &&
           a.faceSlots == b.faceSlots && a.faceGroups == b.faceGroups && a.softEdges == b.softEdges;
}

bool haveSameParts(const Model& before, const Model& after) {
    std::set<std::pair<const Geometry*, const Geometry*>> compared; // a mesh may have very many instances
    return std::ranges::equal(before.parts, after.parts, [&](const Part& a, const Part& b) {
        const bool isNew = compared.emplace(a.geometry.get(), b.geometry.get()).second;
        return a.name == b.name && a.transform == b.transform && a.materials == b.materials &&
               (!isNew || isSameMesh(a.geometry->mesh(), b.geometry->mesh()));
    });
}

bool isSameClip(const Clip& a, const Clip& b) {
    return a.name == b.name && a.start == b.start && a.end == b.end && a.tracks.size() == b.tracks.size();
}

bool isCloseValue(const Value& a, const Value& b) {
    constexpr double tolerance = 1e-4; // the readers keep six digits, and some values pass through sRGB
    const auto isClose = [](double x, double y) { return std::abs(x - y) <= tolerance * std::max(std::abs(x), 1.0); };
    if (a.index() != b.index()) return false;
    if (const auto* number = std::get_if<double>(&a)) return isClose(*number, std::get<double>(b));
    if (const auto* numbers = std::get_if<std::vector<double>>(&a))
        return std::ranges::equal(*numbers, std::get<std::vector<double>>(b), isClose);
    return a == b;
}

/// The material with the colours that these settings draw. Its maps are left alone, so no image needs to be loaded.
Material withDrawnColors(Material material, const RenderSettings& render) {
    const TextureMaps maps = std::exchange(material.maps, {});
    material = drawnMaterial({.render = {.reflection = render.reflection, .srgb = render.srgb}}, material);
    material.maps = maps;
    return material;
}

std::string shownValue(const Value& value) {
    const auto rounded = [](double number) { return roundToDigits(number, 4); };
    if (const auto* number = std::get_if<double>(&value)) return toToml(rounded(*number));
    if (!std::holds_alternative<std::vector<double>>(value)) return toToml(value);
    auto numbers = std::get<std::vector<double>>(value);
    std::ranges::transform(numbers, numbers.begin(), rounded);
    return toToml(numbers);
}

/// Whether the file's own maps would be drawn as they were. A specular-glossiness material has its factors baked into
/// its diffuse map, and blending reveals a texture's alpha.
bool keepsMaps(const TextureMaps& before, const TextureMaps& after) {
    const auto digest = [](const TextureMap& map) { return map.texture ? map.texture->digest : 0; };
    return coverageOf(before) == coverageOf(after) && digest(before.diffuse) == digest(after.diffuse);
}

} // namespace

void requireSameModel(const Model& before, const Model& after, std::span<const MaterialEdit> edits) {
    const auto require = [](bool same, std::string_view what) {
        if (!same) fail("nothing was written, because the result reads back with a change in {}", what);
    };
    require(before.materials.size() == after.materials.size(), "the number of materials");
    require(haveSameParts(before, after), "its meshes");
    require(std::ranges::equal(clipsOf(before), clipsOf(after), isSameClip), "its clips");
    require(before.lights.size() == after.lights.size() && before.camera.has_value() == after.camera.has_value(),
            "its lights or camera");
    std::set<std::size_t> edited;
    for (const MaterialEdit& edit : edits) edited.insert(edit.users.begin(), edit.users.end());
    for (std::size_t i = 0; i < before.materials.size(); ++i) {
        require(edited.contains(i) || differingKeys(before.materials[i].values, after.materials[i].values).empty(),
                fmt::format("material '{}', which was not edited", excerpt(before.materials[i].name)));
    }
}

std::set<std::string> keysThatReadBackDifferently(const Material& wanted, const Material& readBack,
                                                  const RenderSettings& render) {
    Material a = withDrawnColors(wanted, render);
    Material b = withDrawnColors(readBack, render);
    // A file's roughness is not the key `roughness` when it is read, but it is what ggx draws.
    if (wanted.roughness || reflectionModel(render.reflection).metallicRoughness) {
        a.roughness = gltf::ggxRoughnessOf(wanted);
        b.roughness = gltf::ggxRoughnessOf(readBack);
    }
    const Fields first = fieldsOf(a);
    const Fields second = fieldsOf(b);
    std::set<std::string> keys;
    for (std::size_t i = 0; i < first.size(); ++i) {
        if (!isCloseValue(first[i].get(), second[i].get())) keys.insert(first[i].name);
    }
    return keys;
}

std::vector<std::string> explainLosses(const Scene& scene, const Object& object, std::size_t index,
                                       const MaterialEdit& edit, const Material& readBack) {
    const std::string& name = object.materialNames.at(index);
    const Material& original = object.model->materials[index].values;
    const Material& wanted = scene.materials.at(name);
    const std::set<std::string> edited = differingKeys(original, wanted);
    const std::set<std::string> lost = keysThatReadBackDifferently(wanted, readBack, scene.render);
    Material shown = withDrawnColors(readBack, scene.render);
    shown.roughness = gltf::ggxRoughnessOf(readBack);

    std::vector<std::string> sentences;
    const auto say = [&](std::string_view key, std::string_view rest) {
        sentences.push_back(fmt::format("material '{}': {} {}", excerpt(name), key, rest));
    };
    for (const Field& field : fieldsOf(shown)) {
        const std::string& key = field.name;
        const bool isLeftOut = edit.remarks.contains(key) && !edit.changes(key);
        if (edited.contains(key) && edit.remarks.contains(key) && (isLeftOut || !lost.contains(key))) {
            say(key, edit.remarks.at(key));
        } else if (lost.contains(key) && !edited.contains(key)) {
            say(key, fmt::format("changes to {}, because it follows from the edited values", shownValue(field.get())));
        } else if (lost.contains(key)) {
            say(key, fmt::format("is written, but shadelab reads it back as {}", shownValue(field.get())));
        }
    }
    if (!keepsMaps(original.maps, readBack.maps)) say("diffuse_map", "is drawn differently with the edited values");
    return sentences;
}

} // namespace shadelab
