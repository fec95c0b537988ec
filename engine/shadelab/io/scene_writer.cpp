#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/named_files.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab {
namespace {

std::string tomlKey(const std::string& name) {
    const bool bare =
        !name.empty() &&
        name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
    return bare ? name : toToml(name);
}

/// The keys that differ from `defaults`, and those named in `always`.
std::string changedKeys(const Fields& fields, const Fields& defaults, const std::vector<std::string>& always = {}) {
    std::string lines;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        const Value value = fields[i].get();
        if (std::holds_alternative<std::monostate>(value)) continue;
        if (value != defaults[i].get() || std::ranges::count(always, fields[i].name) != 0)
            lines += fmt::format("{} = {}\n", fields[i].name, toToml(value));
    }
    return lines;
}

template <class Item>
std::string changedKeys(Item item, Item defaults = {}, const std::vector<std::string>& always = {}) {
    return changedKeys(fieldsOf(item), fieldsOf(defaults), always);
}

/// The viewer keeps reflection models that are no longer in use. If their parameters were saved, they would be unknown
/// keys when the file is loaded.
Scene withoutUnusedReflections(Scene scene) {
    const std::vector<Path> used = namedFiles(scene, FileKind::Reflection);
    std::erase_if(scene.reflections, [&](const auto& entry) { return std::ranges::count(used, entry.first) == 0; });
    return scene;
}

/// The parameters whose value differs from the default of any reflection that declares them.
std::vector<std::string> changedParameters(const Scene& scene) {
    std::vector<std::string> names;
    for (const auto& [file, reflection] : scene.reflections) {
        for (const ReflectionParameter& parameter : reflection->parameters) {
            const auto set = scene.parameters.find(parameter.name);
            if (set != scene.parameters.end() && set->second != parameter.initial) names.push_back(parameter.name);
        }
    }
    return names;
}

} // namespace

std::string formatScene(const Scene& scene, const Path& folder) {
    return formatScene(scene, [&](FileKind, Path& file) { file = relativePath(pathThroughZip(file), folder); });
}

std::string formatScene(const Scene& scene, const std::function<void(FileKind, Path&)>& rename) {
    Scene saved = withoutUnusedReflections(scene);
    visitFiles(saved, rename);
    Scene defaults{.reflections = saved.reflections};
    std::string text = fmt::format("version = {}\n", sceneFormatVersion);
    const auto defaultTables = singleTables(defaults);
    const auto tables = singleTables(saved);
    for (std::size_t i = 0; i < tables.size(); ++i) {
        const auto always = tables[i].first == "reflection" ? changedParameters(saved) : std::vector<std::string>{};
        const std::string keys = changedKeys(tables[i].second, defaultTables[i].second, always);
        if (!keys.empty()) text += fmt::format("\n[{}]\n{}", tables[i].first, keys);
    }
    if (!saved.inputs.empty()) text += "\n[input]\n";
    for (const auto& [name, setting] : saved.inputs)
        text += fmt::format("{} = {}\n", tomlKey(name), toToml(inputField(saved, name).get()));
    for (const Pane& pane : saved.panes) text += "\n[[pane]]\n" + changedKeys(pane);

    // Lights are always written out, so that a saved scene does not depend on the default lights.
    if (saved.lights.empty()) text.insert(text.find('\n') + 1, "light = []\n");
    for (const Light& light : saved.lights) {
        const std::vector<std::string> always{"type", light.type == LightType::Point ? "" : "direction",
                                              light.type == LightType::Directional ? "" : "position"};
        text += "\n[[light]]\n" + changedKeys(light, {}, always);
    }
    const auto imported = modelMaterials(saved);
    for (const auto& [name, material] : saved.materials) {
        const auto original = imported.find(name);
        const std::string keys =
            changedKeys(material, original == imported.end() ? Material{} : original->second.values);
        if (!keys.empty() || original == imported.end())
            text += fmt::format("\n[material.{}]\n{}", tomlKey(name), keys);
    }
    for (const Object& object : saved.objects) text += "\n[[object]]\n" + changedKeys(object);
    for (const Label& label : saved.labels) text += "\n[[label]]\n" + changedKeys(label);
    return text;
}

} // namespace shadelab
