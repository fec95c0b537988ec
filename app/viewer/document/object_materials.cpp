#include "viewer/document/object_materials.hpp"

#include "viewer/document/setting_references.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/io/asset_store.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <set>
#include <utility>

namespace shadelab::viewer {
namespace {

using MaterialsOfModels = std::map<std::string, ModelMaterial>;

/// From a material's old name to its new one.
using NewMaterialNames = std::map<std::string, std::string>;

std::string freeMaterialName(const std::string& stem, const std::function<bool(const std::string&)>& isTaken) {
    std::string name = stem;
    for (int number = 2; isTaken(name); ++number) name = fmt::format("{} {}", stem, number);
    return name;
}

/// The materials that the objects wear or the panes assign, and those of their back faces.
std::set<std::string> materialsInUse(const Scene& scene, const std::vector<Object>& objects) {
    std::vector<std::string> pending = materialsAssignedByPanes(scene);
    for (const Object& object : objects) {
        pending.push_back(object.material);
        if (!object.shape || object.material.empty())
            pending.insert(pending.end(), object.materialNames.begin(), object.materialNames.end());
    }
    std::set<std::string> used;
    while (!pending.empty()) {
        const auto found = scene.materials.find(pending.back());
        pending.pop_back();
        if (found != scene.materials.end() && used.insert(found->first).second) pending.push_back(found->second.back);
    }
    return used;
}

/// The new names of the models' materials that stay. `before` and `after` are the same objects, with their materials
/// named in the old way and in the new.
NewMaterialNames followModelMaterials(const std::vector<Object>& before, const std::vector<Object>& after,
                                      const MaterialsOfModels& oldOriginals, const MaterialsOfModels& newOriginals) {
    NewMaterialNames names;
    std::set<std::string> claimed;
    for (std::size_t i = 0; i < after.size(); ++i) {
        const std::vector<std::string>& old = before[i].materialNames;
        if (old.size() != after[i].materialNames.size()) continue;
        for (std::size_t slot = 0; slot < old.size(); ++slot) {
            names.try_emplace(old[slot], after[i].materialNames[slot]);
            claimed.insert(after[i].materialNames[slot]);
        }
    }
    // A model that replaces another may define the very same material, which then keeps its edits.
    for (const auto& [name, original] : oldOriginals) {
        const auto successor = newOriginals.find(name);
        if (successor != newOriginals.end() && !claimed.contains(name) && successor->second.values == original.values)
            names.try_emplace(name, name);
    }
    return names;
}

/// A pane that swaps in another model may set that model's materials, which go when the pane's object does.
void dropSettingsOfUnknownMaterials(Scene& scene) {
    for (Pane& pane : scene.panes) {
        try {
            static_cast<void>(paneScene(scene, pane));
        } catch (const InputError&) {
            Scene holder{.panes = {pane}};
            renameMaterialsInSettings(holder, [&](const std::string& name) {
                return scene.materials.contains(name) ? std::optional{name} : std::nullopt;
            });
            pane = holder.panes[0];
        }
    }
}

} // namespace

void setObjects(Scene& scene, std::vector<Object> objects, OrphanedMaterials orphans) {
    const MaterialsOfModels oldOriginals = modelMaterials(scene);
    const std::set<std::string> wasUsed = materialsInUse(scene, scene.objects);
    const std::set<std::string> isUsed = materialsInUse(scene, objects);
    const std::vector<Object> before = objects;
    const MaterialsOfModels newOriginals = nameModelMaterials(objects);
    NewMaterialNames names = followModelMaterials(before, objects, oldOriginals, newOriginals);

    std::map<std::string, Material> materials;
    for (const auto& [name, original] : newOriginals) materials.emplace(name, original.values);
    for (const auto& [old, name] : names) materials.at(name) = scene.materials.at(old);

    // The rest belong to no model now. Those that stay must not take the name of a model's material.
    for (const auto& [old, material] : scene.materials) {
        const bool wasOfModel = oldOriginals.contains(old);
        const bool isSpare = !wasOfModel && (orphans == OrphanedMaterials::Keep || !wasUsed.contains(old));
        if (names.contains(old) || (!isUsed.contains(old) && !isSpare)) continue;
        const auto isTaken = [&](const std::string& name) {
            return materials.contains(name) || scene.materials.contains(name);
        };
        const std::string name = materials.contains(old) ? freeMaterialName(old, isTaken) : old;
        materials.emplace(name, wasOfModel ? standaloneMaterial(scene, material) : material);
        names.emplace(old, name);
    }

    const MaterialRenaming rename = [&](const std::string& old) -> std::optional<std::string> {
        if (const auto found = names.find(old); found != names.end()) return found->second;
        return scene.materials.contains(old) ? std::nullopt : std::optional{old};
    };
    for (const auto& [old, name] : names) materials.at(name).back = rename(scene.materials.at(old).back).value_or("");
    for (Object& object : objects) object.material = rename(object.material).value_or("");
    renameMaterialsInSettings(scene, rename);

    AssetStore assets{scene};
    scene.objects = std::move(objects);
    scene.materials = std::move(materials);
    // This reads no file. It drops the assets that nothing names any more, so that they are no longer watched.
    for (const FileKind kind : {FileKind::Model, FileKind::Image}) assets.loadInto(scene, kind, nullptr);
    dropSettingsOfUnknownMaterials(scene);
}

std::string addMaterial(Scene& scene, const std::string& name, const Material& material) {
    std::string free =
        freeMaterialName(name, [&](const std::string& tried) { return scene.materials.contains(tried); });
    scene.materials.emplace(free, material);
    return free;
}

Material standaloneMaterial(const Scene& scene, const Material& material) {
    Material drawn = drawnMaterial(scene, material);
    Material standalone;
    const Fields from = fieldsOf(drawn);
    const Fields to = fieldsOf(standalone);
    for (std::size_t i = 0; i < from.size(); ++i) {
        if (from[i].get() != to[i].get()) to[i].store(from[i].get());
    }
    return standalone;
}

std::string firstMaterialOf(const Object& object) {
    const std::vector<Part>& parts = object.model->parts;
    return parts.empty() || parts[0].materials.empty() ? "" : materialName(object, parts[0], 0);
}

} // namespace shadelab::viewer
