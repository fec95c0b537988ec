// Saving edited materials into the models' own files.

#include "viewer/document/workspace.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/export/write_back/write_back.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/new_mtl.hpp>

namespace shadelab::viewer {
namespace {

/// Gives an earlier state of the scene the new files, and keeps its values, so that undo still leads back to them.
void adoptFilesKeepingValues(Scene& old, const Scene& fresh) {
    const auto materials = old.materials;
    adoptFiles(old, fresh);
    for (const auto& [name, material] : materials) {
        const TextureMaps maps = old.materials.at(name).maps;
        old.materials.at(name) = material;
        old.materials.at(name).maps = maps;
    }
}

} // namespace

void Workspace::adoptSavedMaterials(const Scene& fresh, const std::map<std::string, Material>& materials) {
    history.commit(scene);
    adoptFiles(scene, fresh);
    for (const auto& [name, material] : materials) scene.materials.at(name) = material;
    history.forEachScene([&](Scene& old) { adoptFilesKeepingValues(old, fresh); });
    history.amend(scene); // reading the files back is not another edit
    if (saved_) {
        adoptFiles(*saved_, fresh);
        history.markSaved(*saved_);
    }
}

void Workspace::adoptWriteBack(const WriteBack& written) {
    cancelLoading(); // a load that is under way has read the old file
    watch_.accept(written.source);
    auto model = std::make_shared<Model>(written.model);
    model->stamp = stampOf(written.source);
    Scene fresh = scene;
    for (Object& object : fresh.objects) {
        if (canWriteBack(object) && object.file == written.source) object.model = model;
    }
    fresh.paneModels.clear();
    adoptSavedMaterials(fresh, written.materials);
}

bool Workspace::saveMaterials() {
    return attempt([&] {
        for (const Path& file : reloadedFiles_) {
            if (!retryFiles_.empty() && extensionOf(file) == ".mtl")
                fail("{} has changed on disk, and saving would undo that. F5 loads it first", file.string());
        }
        std::vector<Path> written = saveMaterialsToMtl(scene);
        const auto added = filesForNewMaterials(scene);
        writeFiles(added);
        for (const auto& file : added) written.push_back(file.first);
        if (written.empty())
            fail("Nothing to save to an MTL file, which holds only an OBJ's colours, shininess and opacity. Ctrl+S "
                 "saves any edit, in a scene");
        for (const Path& file : written) watch_.accept(file);
        adoptSavedMaterials(reloadFiles(scene, written, nullptr));
        notice = {fmt::format("Saved colours, shininess and opacity to {}{}", written.front().string(),
                              hasUnsavedEdits() ? ". Ctrl+S saves the other edits, in a scene" : "")};
    });
}

} // namespace shadelab::viewer
