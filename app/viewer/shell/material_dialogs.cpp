// The dialogs that save edited materials into the models' own files.

#include "viewer/document/file_exports.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/shell/dialogs.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/export/write_back/write_back.hpp>
#include <shadelab/io/wavefront/new_mtl.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

/// False for a built-in sample and for a model in a zip, of which only a copy can be saved.
bool isUsersOwnFile(const Path& file) {
    return !isEmbedded(file) && !isUnpackedCopy(file);
}

std::string shownFileName(const Path& file) {
    return decodeText(file.filename().string());
}

} // namespace

void Dialogs::saveMaterials() {
    if (!hasLinearizedModelColors(workspace_.scene)) return saveMaterialsAsTheyAre();
    question_ = {.title = "These colours are linear",
                 .text = "The model's colours were converted from sRGB to linear values, as Modern does.\n"
                         "Saved into the model, they will look too dark wherever it is opened without this scene.",
                 .yes = "Save the scene instead",
                 .onYes = [this] { save(false); },
                 .onDiscard = [this] { saveMaterialsAsTheyAre(); },
                 .discard = "Save them anyway",
                 .discardHelp = "Write the linear values as the model's materials."};
}

void Dialogs::saveMaterialsAsTheyAre() {
    const Scene& scene = workspace_.scene;
    const auto isObj = [](const Object& object) {
        return extensionOf(object.file) == ".obj" && isUsersOwnFile(object.file);
    };
    const auto isEditedObj = [&](const Object& object) { return isObj(object) && hasMaterialEdits(scene, object); };
    const std::vector<Path> edited = writeBackFiles(scene, true);
    const auto writeBackEdited = [this, edited] {
        if (!edited.empty()) confirmWriteBack(edited);
    };
    if (edited.empty() ? std::ranges::any_of(scene.objects, isObj) : std::ranges::any_of(scene.objects, isEditedObj)) {
        saveObjMaterials(writeBackEdited);
    } else if (!edited.empty()) {
        writeBackEdited();
    } else if (const std::vector<Path> models = writeBackFiles(scene, false); !models.empty()) {
        workspace_.notice = {fmt::format("No material of {} has been edited. Ctrl+S saves any edit, in a scene",
                                         shownFileName(models.front()))};
    } else {
        exportAs(exportFormatOf("materials.mtl"));
    }
}

void Dialogs::saveObjMaterials(const std::function<void()>& then) {
    std::vector<std::pair<Path, std::string>> files;
    if (!workspace_.attempt([&] { files = filesForNewMaterials(workspace_.scene); }, "Not saved")) return;
    const auto write = [this, then] {
        workspace_.saveMaterials();
        then();
    };
    const auto model = std::ranges::find(files, ".obj", [](const auto& file) { return extensionOf(file.first); });
    if (model == files.end()) return write();
    question_ = {.title = "A new material library",
                 .text = fmt::format("This writes {}, and names it at the top of {}.", shownFileName(files[0].first),
                                     shownFileName(model->first)),
                 .yes = "Write both",
                 .onYes = write};
}

void Dialogs::confirmWriteBack(const std::vector<Path>& models) {
    const auto isFixed = [](const Path& model) { return !isUsersOwnFile(model) || isReadOnly(model); };
    if (const auto fixed = std::ranges::find_if(models, isFixed); fixed != models.end()) {
        saveModelCopies(models);
        picker_->showError(
            fmt::format("{} is read-only, so the edits can only go into a copy.", shownFileName(*fixed)));
        return;
    }
    const auto replace = [this, models] {
        std::vector<WriteBackTarget> targets;
        targets.reserve(models.size());
        for (const Path& model : models) targets.push_back({model, model});
        replaceableModels_.insert(models.begin(), models.end());
        job_.emplace(runner_, writeBackJob(workspace_, targets));
    };
    if (std::ranges::all_of(models, [&](const Path& model) { return replaceableModels_.contains(model); }))
        return replace();

    std::vector<std::string> names(models.size());
    std::ranges::transform(models, names.begin(), shownFileName);
    question_ = {
        .title = "Save the materials into the model",
        .text = fmt::format(
            "This changes the edited materials in {}.\nThe meshes, the rig and everything else stay as they are.",
            fmt::join(names, " and ")),
        .yes = "Save into the model",
        .onYes = replace,
        .onDiscard = [this, models] { saveModelCopies(models); },
        .discard = "Save a copy...",
        .discardHelp = "Leave the model as it is, and write it with the edits under another name."};
}

// It asks for one name after another, and then writes all the copies in one job.
void Dialogs::saveModelCopies(const std::vector<Path>& models, const std::vector<WriteBackTarget>& named) {
    const Path& model = models.at(named.size());
    const Path suggestion = isUsersOwnFile(model) ? model : suggestedPath("").parent_path() / model.filename();
    const auto chosen = [this, models, named, model](const Path& path) {
        std::vector<WriteBackTarget> targets = named;
        targets.push_back({model, path});
        if (targets.size() < models.size()) return saveModelCopies(models, targets);
        job_.emplace(runner_, writeBackJob(workspace_, targets));
    };
    picker_.emplace(FileRequest{.title = "Save a copy of the model, with the edited materials",
                                .suggestion = unusedExportPath(suggestion, extensionOf(model)),
                                .saveExtension = extensionOf(model),
                                .chosen = chosen});
}

void Dialogs::saveModelCopy() {
    const std::vector<Path> edited = writeBackFiles(workspace_.scene, true);
    saveModelCopies(edited.empty() ? writeBackFiles(workspace_.scene, false) : edited);
}

} // namespace shadelab::viewer
