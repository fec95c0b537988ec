// The part of the workspace that opens users' shader programs, and remembers why one could not be read.

#include "viewer/document/light_limit.hpp"
#include "viewer/document/program_placement.hpp"
#include "viewer/document/workspace.hpp"

#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/named_files.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

void Workspace::openProgram(const ProgramFiles& files, std::optional<std::size_t> pane) {
    const auto place = [files, pane, isSample = isEmbedded(inputFile(source_))](Scene& edited) {
        if (pane) return showInPane(edited, files, pane);
        showBesideReference(edited, files);
        if (!isSample) return;
        // A lesson's note is about the panes that have just been replaced.
        edited.view.title = edited.view.note = edited.view.slider = "";
        edited.view.chapter = edited.view.equation = edited.view.code = edited.view.exercise = "";
        edited.labels.clear();
    };
    startProgram({.kind = LoadKind::Program, .name = files.fragment, .edit = place, .program = files});
}

void Workspace::openWithProgram(const app::InputOptions& input, const ProgramFiles& files) {
    open(input);
    request_.program = files;
}

void Workspace::startProgram(LoadRequest request) {
    const ProgramFiles files = request.program.value();
    startLoading(std::move(request), [files](Progress* progress) {
        Scene holder;
        showInPane(holder, files, std::nullopt);
        resolveFiles(holder, progress);
        return holder;
    });
}

void Workspace::adoptProgram(const Scene& holder) {
    history.commit(scene);
    adoptReloaded(holder); // the scene or its history may hold an older version
    const Scene before = scene;
    scene.programs.insert(holder.programs.begin(), holder.programs.end());
    const bool hadLimit = hasLightLimit(before);
    request_.edit(scene);
    if (hadLimit) setLightLimit(scene, true);
    if (request_.completesOpening && !history.canUndo()) {
        saved_ = scene;
        history.reset(scene);
    }
    history.commit(scene);
    ++programsOpened;
}

void Workspace::forgetMendedPrograms() {
    const LoadKind kind = request_.kind;
    if (kind == LoadKind::Open || kind == LoadKind::Program) unopened_.reset();
    if (!notReloaded_) return;
    const std::vector<Path>& files = notReloaded_->files;
    if (kind == LoadKind::Open || kind == LoadKind::ReloadScene ||
        (kind == LoadKind::Program && request_.program == notReloaded_->program) ||
        (kind == LoadKind::ReloadFiles && std::ranges::find_first_of(files, reloadedFiles_) != files.end()))
        notReloaded_.reset();
}

void Workspace::noteProgramFailure() {
    if (request_.kind == LoadKind::Program && notice.text.find("it has no partner") != std::string::npos)
        notice.text += ", or drop them on the window together";
    ProgramFailure failure{.message = notice.text, .files = monitor_->reads.files(), .number = ++failures_};
    if (request_.kind == LoadKind::Program) {
        failure.program = request_.program.value();
        unopened_ = {.request = request_, .failure = std::move(failure), .watch = monitor_->reads};
        return;
    }
    const auto isNamed = [&](const Path& file) { return notice.text.starts_with(file.string()); };
    if (request_.kind != LoadKind::ReloadFiles || std::ranges::none_of(failure.files, isNamed)) return;
    for (const auto& [key, held] : scene.programs) {
        if (std::ranges::find_first_of(held->files, reloadedFiles_) == held->files.end()) continue;
        // Of two programs that share a changed file, the one that the message names has the mistake.
        if (failure.program.vertex.empty() || std::ranges::any_of(held->files, isNamed))
            failure.program = {key.first, key.second};
    }
    if (!failure.program.vertex.empty()) notReloaded_ = std::move(failure);
}

void Workspace::retryUnopenedProgram() {
    if (unopened_ && !unopened_->watch.poll().empty()) startProgram(unopened_->request);
}

// Undo can bring back a program whose files were saved while no pane drew it, and so were not read again.
void Workspace::reloadReturnedPrograms() {
    if (scene.render == seenRender_ && scene.panes == seenPanes_) return;
    seenRender_ = scene.render;
    seenPanes_ = scene.panes;
    const std::vector<ProgramFiles> before =
        std::exchange(namedPrograms_, scene.programs.empty() ? std::vector<ProgramFiles>{} : namedPrograms(scene));
    std::vector<Path> changed;
    for (const ProgramFiles& files : namedPrograms_) {
        const auto held = scene.programs.find({files.vertex, files.fragment});
        if (held == scene.programs.end() || std::ranges::count(before, files) != 0) continue;
        for (const glsl::Preprocessed* source : {&held->second->vertex.source, &held->second->fragment.source}) {
            for (std::size_t i = 0; i < source->files.size(); ++i) {
                const Path& file = source->files[i];
                if (!isEmbedded(file) && isFile(file) && readText(file) != source->texts.at(i).text)
                    changed.push_back(file);
            }
        }
    }
    startReloading(changed, false);
}

void Workspace::abandonUnopenedProgram() {
    if (unopened_ && notice.text == unopened_->failure.message) notice = {};
    unopened_.reset();
}

} // namespace shadelab::viewer
