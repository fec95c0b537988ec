#include "viewer/shell/dialogs.hpp"

#include "viewer/panels/panels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/wavefront/new_mtl.hpp>
#include <shadelab/scene/settings.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

void Dialogs::close() {
    picker_.reset();
    question_.reset();
    help_ = false;
    lab_.task.reset();
}

void Dialogs::afterAsking(const std::function<void()>& action) {
    close();
    if (!lab_.workspace.shouldConfirmDiscard()) return action();
    question_ = {
        "Unsaved edits",
        fmt::format("{} has edits that are not saved.", decodeText(lab_.workspace.source().filename().string())),
        "Save scene", [this, action] { save(false, action); }, action};
}

void Dialogs::restore() {
    afterAsking([this] {
        if (lab_.recovery.offer() != nullptr) lab_.recovery.restore(lab_.workspace);
    });
}

void Dialogs::stepLessons(int steps) {
    const Workspace& workspace = lab_.workspace;
    const std::vector<std::string> names = lessonNames();
    const auto now = lessonNumber(workspace.isLoading() ? workspace.loadingName() : workspace.source());
    const std::ptrdiff_t next = now ? static_cast<std::ptrdiff_t>(*now) + steps : 0;
    if (next >= 0 && next < std::ssize(names)) return open("lesson:" + names[static_cast<std::size_t>(next)]);
    lab_.workspace.notice = {next < 0 ? "This is the first lesson" : "This is the last lesson"};
}

void Dialogs::saveMaterials() {
    Workspace& workspace = lab_.workspace;
    const auto isObj = [](const Object& object) {
        return extensionOf(object.file) == ".obj" && !isEmbedded(object.file);
    };
    if (std::ranges::none_of(workspace.scene.objects, isObj)) {
        const auto write = [&workspace](const Path& path) {
            if (workspace.attempt([&] { writeFile(path, mtlOf(workspace.scene.materials)); }, "Not saved"))
                workspace.notice = {fmt::format("Saved colours, shininess and opacity to {}. Only an OBJ reads such a "
                                                "file; Ctrl+S keeps the edits for this model",
                                                path.string())};
        };
        picker_.emplace(FileRequest{"Write the materials to a new MTL file", suggestion(".mtl"), ".mtl", write});
        return;
    }
    std::vector<std::pair<Path, std::string>> files;
    if (!workspace.attempt([&] { files = filesForNewMaterials(workspace.scene); }, "Not saved")) return;
    const auto model = std::ranges::find(files, ".obj", [](const auto& file) { return extensionOf(file.first); });
    if (model == files.end()) return void(workspace.saveMaterials());
    question_ = {"A new material library",
                 fmt::format("This writes {}, and names it at the top of {}.",
                             decodeText(files[0].first.filename().string()),
                             decodeText(model->first.filename().string())),
                 "Write both", [&workspace] { workspace.saveMaterials(); }};
}

void Dialogs::open(const Path& input) {
    if (isImageExtension(extensionOf(input)) && lab_.workspace.opened > 0) return useSky(lab_.workspace, input);
    if (!isReflectionFile(input.string())) {
        afterAsking([this, input] { lab_.workspace.open({.input = input}); });
        return;
    }
    lab_.workspace.attempt([&] {
        Scene scene = lab_.scene();
        applySetting(scene, "render.reflection=" + input.string());
        scene.view.layout = Layout::Single;
        resolveScene(scene);
        lab_.scene() = scene;
    });
}

void Dialogs::quit() {
    afterAsking([this] { quit_ = true; });
}

Path Dialogs::suggestion(std::string_view extension) const {
    const Path& source = lab_.workspace.source();
    if (const auto number = lessonNumber(source)) return lessonNames()[*number] + std::string{extension};
    return (isEmbedded(source) ? source.filename() : Path{source}).replace_extension(extension);
}

void Dialogs::chooseFileToOpen() {
    picker_.emplace(FileRequest{"Open a model, a scene or a reflection", suggestion(""), "",
                                [this](const Path& path) { open(path); }});
}

void Dialogs::save(bool underNewName, const std::function<void()>& then) {
    const auto file = underNewName ? std::nullopt : lab_.workspace.sceneFile();
    if (!file || !lab_.workspace.sceneFileHasChanged()) return saveTo(file, then);
    question_ = {.title = "The file has changed on disk",
                 .text = fmt::format("{} has changes that were not loaded here. Saving over it would lose them.",
                                     decodeText(file->filename().string())),
                 .yes = "Save as...",
                 .onYes = [this, then] { saveTo(std::nullopt, then); },
                 .onDiscard = [this, file, then] { saveTo(file, then); },
                 .discard = "Overwrite",
                 .discardHelp = "Save this scene, and lose the changes on disk."};
}

// With no file, or if writing it fails, this asks for a name.
void Dialogs::saveTo(const std::optional<Path>& file, const std::function<void()>& then) {
    const auto write = [this, then](const Path& path) {
        if (lab_.workspace.save(path) && then) then();
    };
    if (file && lab_.workspace.save(*file)) return then ? then() : void();
    picker_.emplace(FileRequest{"Save the scene", suggestion(".toml"), ".toml", write});
    if (file) picker_->showError(std::exchange(lab_.workspace.notice, {}).text);
}

void Dialogs::showQuestion(bool enter) {
    const Question question = question_.value();
    text(question.text);
    ImGui::Spacing();
    const bool yes = button(question.yes.c_str(), "Enter", em(7), true) || enter;
    if (question.onDiscard) ImGui::SameLine();
    const bool discard = question.onDiscard && button(question.discard, question.discardHelp, em(6));
    if (!yes && !discard) return;
    question_.reset();
    (yes ? question.onYes : question.onDiscard)();
}

// A save that fails keeps its dialog, so that another place can be tried.
void Dialogs::showPicker(bool enter) {
    const auto path = picker_->show(enter);
    if (!path) return;
    FilePicker picker = std::exchange(picker_, {}).value();
    Notice& notice = lab_.workspace.notice = {};
    picker.request().chosen(*path);
    if (!notice.isError() || picker.request().saveExtension.empty()) return;
    picker_.emplace(std::move(picker)).showError(std::exchange(notice, {}).text);
}

void Dialogs::show(std::span<const KeyPress> keys) {
    if (auto request = std::exchange(lab_.fileRequest, {})) picker_.emplace(std::move(*request));
    if (const int steps = std::exchange(lab_.lessonSteps, 0)) stepLessons(steps);
    if (!isOpen()) return;
    const auto pressed = [&](int key) { return std::ranges::count(keys, key, &KeyPress::key) != 0; };
    const bool enter = pressed(GLFW_KEY_ENTER) || pressed(GLFW_KEY_KP_ENTER);
    std::string title = help_ ? "Mouse and keys" : lab_.task.value_or(LongTask{}).title;
    if (picker_ || question_) title = picker_ ? picker_->request().title : question_->title;
    ImGui::OpenPopup(title.c_str());
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, em(0.4F));
    const bool visible =
        ImGui::BeginPopupModal(title.c_str(), nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!visible) return;

    const bool helping = help_ && !picker_ && !question_;
    if (picker_) {
        showPicker(enter);
    } else if (question_) {
        showQuestion(enter);
    } else {
        helping ? showHelp() : ImGui::ProgressBar(lab_.task.value_or(LongTask{}).progress, {em(16), 0}, "");
    }
    if (!helping) ImGui::SameLine();
    if (button(helping ? "Close" : "Cancel", "Esc", em(6)) || pressed(GLFW_KEY_ESCAPE) ||
        (helping && (enter || pressed('h'))))
        close();
    if (!isOpen()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

} // namespace shadelab::viewer
