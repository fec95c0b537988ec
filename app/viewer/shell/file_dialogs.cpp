// The commands that open and save scenes and materials.

#include "viewer/document/program_placement.hpp"
#include "viewer/panels/environment_section.hpp"
#include "viewer/shell/dialogs.hpp"

#include <shadelab/check/sample_programs.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/schema/field.hpp>
#include <shadelab/scene/settings.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace shadelab::viewer {

void Dialogs::confirmDiscard(const std::function<void()>& action) {
    close();
    if (!workspace_.shouldConfirmDiscard()) return action();
    question_ = {
        .title = "Unsaved edits",
        .text = fmt::format("{} has edits that are not saved.", decodeText(workspace_.source().filename().string())),
        .yes = "Save scene",
        .onYes = [this, action] { save(false, action); },
        .onDiscard = action};
}

void Dialogs::restore() {
    confirmDiscard([this] {
        if (recovery_.offer() != nullptr) recovery_.restore(workspace_);
    });
}

void Dialogs::openDropped(std::span<const Path> files) {
    workspace_.attempt([&] {
        std::vector<Path> stages;
        std::ranges::copy_if(files, std::back_inserter(stages), isShaderStage);
        if (stages.empty()) return open(files.front());
        const ProgramFiles program = programOfStages(stages);
        const auto model = std::ranges::find_if(files, [](const Path& file) {
            return !isShaderStage(file) && !isReflectionFile(file.string()) && isOpenableExtension(extensionOf(file));
        });
        if (model == files.end()) return workspace_.openProgram(program);
        confirmDiscard([this, input = *model, program] { workspace_.openWithProgram({.input = input}, program); });
    });
}

void Dialogs::open(const Path& input) {
    bool isStage = false;
    if (!workspace_.attempt([&] { isStage = isShaderStage(input); })) return;
    if (isStage) return openDropped({&input, 1});
    if (isImageExtension(extensionOf(input)) && workspace_.opened > 0) return useSky(workspace_, input);
    if (!isReflectionFile(input.string())) {
        confirmDiscard([this, input] { workspace_.open({.input = input}); });
        return;
    }
    workspace_.attempt([&] {
        Scene scene = workspace_.scene;
        applySetting(scene, "render.reflection=" + input.string());
        scene.view.layout = Layout::Single;
        resolveScene(scene);
        workspace_.scene = scene;
    });
}

void Dialogs::quit() {
    confirmDiscard([this] { quit_ = true; });
}

Path Dialogs::suggestedPath(std::string_view extension) const {
    const Path& source = workspace_.source();
    if (const auto number = lessonNumber(source)) return lessonNames()[*number] + std::string{extension};
    if (const Path& course = workspace_.course().source; workspace_.lesson() && isFile(course)) // beside the zip
        return course.parent_path() / source.filename().replace_extension(extension);
    return (isEmbedded(source) ? source.filename() : Path{source}).replace_extension(extension);
}

void Dialogs::chooseFileToOpen() {
    picker_.emplace(FileRequest{.title = "Open a model, a scene, a shader or a reflection",
                                .suggestion = suggestedPath(""),
                                .chosen = [this](const Path& path) { open(path); }});
}

void Dialogs::chooseShaderToOpen() {
    const Path& latest = workspace_.scene.render.fragmentShader;
    picker_.emplace(FileRequest{.title = "Choose your vertex or fragment shader",
                                .suggestion = latest.empty() || isEmbedded(latest) ? suggestedPath("") : latest,
                                .chosen = [this](const Path& path) { open(path); },
                                .kind = FileRequest::Kind::Shader});
}

void Dialogs::copySampleShaders(const std::string& name) {
    const auto copy = [this, name](const Path& folder) {
        if (!workspace_.attempt([&] { check::copySamplePrograms(folder); }, "Not copied")) return;
        open(folder / name);
        workspace_.notice = {fmt::format("Open {} in your editor. Each save is drawn and checked here",
                                         decodeText((folder / name).string()))};
    };
    picker_.emplace(FileRequest{.title = "Choose a folder for your copies of the shaders",
                                .suggestion = "my-shaders",
                                .chosen = copy,
                                .kind = FileRequest::Kind::Folder});
}

void Dialogs::save(bool underNewName, const std::function<void()>& then) {
    const auto file = underNewName ? std::nullopt : workspace_.sceneFile();
    if (!file || !workspace_.sceneFileHasChanged()) return saveTo(file, then);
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
        if (workspace_.save(path) && then) then();
    };
    if (file && workspace_.save(*file)) {
        if (then) then();
        return;
    }
    picker_.emplace(FileRequest{
        .title = "Save the scene", .suggestion = suggestedPath(".toml"), .saveExtension = ".toml", .chosen = write});
    if (file) picker_->showError(std::exchange(workspace_.notice, {}).text);
}

} // namespace shadelab::viewer
