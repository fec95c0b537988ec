#include "viewer/dialogs.hpp"

#include "cli/sheet.hpp"
#include "viewer/widgets.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/image_file.hpp>
#include <shadelab/io/wavefront/obj_writer.hpp>
#include <shadelab/measure/compare_panes.hpp>
#include <shadelab/scene/fields.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/settings.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

void Dialogs::afterAsking(std::function<void()> action) {
    picker_.reset();
    help_ = false;
    if (lab_.workspace.hasUnsavedEdits()) {
        pending_ = std::move(action);
    } else {
        action();
    }
}

void Dialogs::open(const Path& input) {
    if (extensionOf(input) != ".glsl") {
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
    if (source.native().starts_with("lesson:")) return source.native().substr(7) + std::string{extension};
    return (isEmbedded(source) ? source.filename() : Path{source}).replace_extension(extension);
}

void Dialogs::chooseFileToOpen() {
    picker_.emplace(FileRequest{"Open a model, a scene or a reflection", suggestion(""), "",
                                [this](const Path& path) { open(path); }});
}

void Dialogs::save(bool underNewName, const std::function<void()>& then) {
    const auto write = [this, then](const Path& path) {
        if (lab_.workspace.save(path) && then) then();
    };
    if (const auto file = lab_.workspace.sceneFile(); file && !underNewName) {
        write(*file);
    } else {
        picker_.emplace(FileRequest{"Save the scene", suggestion(".toml"), ".toml", write});
    }
}

void Dialogs::savePicture(const Path& path, const glm::ivec2& size) {
    const auto write = [&] {
        Scene scene = lab_.scene();
        scene.render.resolution = size;
        const std::vector<Pane> panes = shownPanes(scene);
        writePng(path, panes.size() == 1 ? lab_.pipeline.render(scene)
                                         : cli::drawSheet(comparePanes(lab_.pipeline, scene, panes, panes.back())));
        lab_.workspace.notice = {fmt::format("Saved {}", std::filesystem::absolute(path).string())};
    };
    lab_.workspace.attempt(write, "Not saved");
}

void Dialogs::savePictureAs() {
    pictureSize_ = lab_.scene().render.resolution;
    const auto chooseSize = [this] {
        RenderSettings render{.resolution = pictureSize_};
        edit(fieldsOf(render), {"resolution"});
        if (lab_.scene().view.layout != Layout::Single)
            text("Each pane is drawn at this size, and cropped for a labelled sheet.", colors::faint);
        pictureSize_ = render.resolution;
    };
    picker_.emplace(FileRequest{"Save a picture", suggestion(".png"), ".png",
                                [this](const Path& path) { savePicture(path, pictureSize_); }, chooseSize});
}

void Dialogs::savePictureNow() {
    Path path;
    for (int number = 1; path.empty() || isFile(path); ++number)
        path = fmt::format("{}-{}.png", suggestion("").filename().string(), number);
    savePicture(path, lab_.panes[0].scene().render.resolution);
}

void Dialogs::exportTriangles() {
    const auto write = [this](const Path& path) {
        // The picker has asked only about the OBJ.
        const Path library = Path{path}.replace_extension(".mtl");
        if (isFile(library) && !isFile(path)) fail("this would replace {}; choose another name", library.string());
        const std::vector<std::string> lost = exportObj(lab_.scene(), path);
        lab_.workspace.notice = {fmt::format("Exported {} and {}", path.string(), library.filename().string())};
        if (lost.empty()) return;
        const std::string more = lost.size() > 1 ? fmt::format(" ({} more)", counted(lost.size() - 1, "warning")) : "";
        lab_.workspace.notice = {fmt::format("Exported, but {}{}", lost.front(), more), Notice::Kind::Warning};
    };
    picker_.emplace(
        FileRequest{"Export the triangles", suggestion(".export.obj"), ".obj",
                    [this, write](const Path& path) { lab_.workspace.attempt([&] { write(path); }, "Not exported"); }});
}

void Dialogs::showQuestion(bool enter) {
    text(fmt::format("{} has edits that are not saved.", decodeText(lab_.workspace.source().filename().string())));
    ImGui::Spacing();
    if (button("Save scene", "Keep them in a scene file, then go on (Enter).", em(7), true) || enter)
        save(false, std::exchange(pending_, {}));
    ImGui::SameLine();
    if (button("Discard", "Go on, and lose the edits.", em(6))) std::exchange(pending_, {})();
}

void Dialogs::show(std::span<const KeyPress> keys) {
    if (auto request = std::exchange(lab_.fileRequest, {})) picker_.emplace(std::move(*request));
    if (!isOpen()) return;
    const auto pressed = [&](int key) { return std::ranges::count(keys, key, &KeyPress::key) != 0; };
    const bool enter = pressed(GLFW_KEY_ENTER) || pressed(GLFW_KEY_KP_ENTER);
    const std::string title =
        picker_ ? picker_->request().title : std::string{pending_ ? "Unsaved edits" : "Mouse and keys"};
    ImGui::OpenPopup(title.c_str());
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, em(0.4F));
    const bool visible =
        ImGui::BeginPopupModal(title.c_str(), nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!visible) return;

    const bool helping = !picker_ && !pending_;
    if (helping) {
        showHelp();
    } else if (!picker_) {
        showQuestion(enter);
    } else if (const auto path = picker_->show(enter)) {
        const auto chosen = picker_->request().chosen;
        picker_.reset();
        chosen(*path);
    }
    if (!helping) ImGui::SameLine();
    if (button(helping ? "Close" : "Cancel", "Esc", em(6)) || pressed(GLFW_KEY_ESCAPE) ||
        (helping && (enter || pressed('h')))) {
        picker_.reset();
        pending_ = {};
        help_ = false;
    }
    if (!isOpen()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

} // namespace shadelab::viewer
