#include "viewer/document/workspace.hpp"

#include "viewer/document/light_limit.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/packed_scene.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/model.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

/// A model still loads if a texture or an MTL file is half written, so a new warning is the only sign of that.
void refuseNewDamage(const Scene& before, const Scene& after) {
    const std::vector<std::string> known = modelNotes(before, &Model::warnings);
    for (const std::string& warning : modelNotes(after, &Model::warnings)) {
        if (warning.find("not drawn") == std::string::npos && std::ranges::count(known, warning) == 0)
            fail("{}. F5 loads it as it is", warning);
    }
}

/// A notice with the first of the scene's warnings that is not among the known ones, if there is one.
std::optional<Notice> newWarnings(const Scene& scene, const std::vector<std::string>& known) {
    std::vector<std::string> warnings = warningsOf(scene);
    std::erase_if(warnings, [&](const std::string& warning) { return std::ranges::count(known, warning) != 0; });
    if (warnings.empty()) return std::nullopt;
    if (warnings.size() > 1) warnings[0] += fmt::format(". The Model tab has {} more", warnings.size() - 1);
    return Notice{withZipNames(warnings[0]), Notice::Kind::Warning};
}

} // namespace

void Workspace::startLoading(LoadRequest request, std::function<Scene(Progress*)> read) {
    cancelLoading();
    request_ = std::move(request);
    monitor_ = std::make_shared<LoadMonitor>();
    loading_.emplace(runner_, [monitor = monitor_, readScene = std::move(read)](const std::stop_token& stop) {
        constexpr double progressBeforeDiagnosis = 0.95;
        Progress& progress = monitor->progress;
        progress.beforeReading = [&reads = monitor->reads](const Path& file) { reads.add(file); };
        const std::stop_callback onStop{stop, [&progress] { progress.cancelled = true; }};
        Loaded loaded{.scene = readScene(&progress)};
        throwIfCancelled(&progress);
        app::prepareGeometry(loaded.scene);
        report(&progress, progressBeforeDiagnosis);
        loaded.meshFindings = diagnoseMeshes(loaded.scene);
        return loaded;
    });
}

void Workspace::open(const app::InputOptions& input) {
    const auto opening = std::make_shared<OpenedCourse>();
    startLoading({.kind = LoadKind::Open, .name = input.input, .stamp = stampOf(input.input), .opening = opening},
                 [input, opening](Progress* progress) { return loadSceneOrCourse(input, *opening, progress); });
}

void Workspace::restore(const Path& copy, const Path& source) {
    // A source that is newer than the copy counts as never loaded, so that saving over it asks first.
    const bool sourceIsNewer = stampOf(source).first > stampOf(copy).first;
    const FileStamp stamp = sourceIsNewer ? FileStamp{} : stampOf(source);
    startLoading({.kind = LoadKind::Open, .name = source, .stamp = stamp, .recoveryCopy = copy},
                 [copy](Progress* progress) { return loadScene(copy, progress).scene; });
}

std::vector<const Scene*> Workspace::unsavedScenes() const {
    std::vector<const Scene*> scenes;
    scenes.reserve(displaced_.size() + 1);
    for (const Scene& displaced : displaced_) scenes.push_back(&displaced);
    const auto isOnScreen = [&](const Scene* other) { return !differsInEdits(*other, scene); };
    if (sceneIsUnsaved() && std::ranges::none_of(scenes, isOnScreen)) scenes.push_back(&scene);
    return scenes;
}

bool Workspace::sceneFileHasChanged() const {
    return sceneFile() && isFile(source_) && stampOf(source_) != sourceStamp_;
}

bool Workspace::shouldConfirmDiscard() const {
    if (lesson_ && history.stateOf(scene) == EditState::SliderMoved) return false;
    return hasUnsavedEdits();
}

void Workspace::markSaved() {
    history.commit(scene);
    saved_ = scene;
    history.markSaved(scene);
}

void Workspace::editAndLoad(const Path& name, const std::function<void(Scene&)>& edit) {
    startLoading({.kind = LoadKind::Edit, .name = name, .edit = edit}, [edit, before = scene](Progress* progress) {
        Scene edited = before;
        edit(edited);
        resolveFiles(edited, progress);
        checkScene(edited);
        return edited;
    });
}

void Workspace::reload() {
    startReloading(filesOf(scene), true);
}

void Workspace::startReloading(const std::vector<Path>& changed, bool evenIfDamaged) {
    if (changed.empty()) return;
    reloadedFiles_ = changed;
    const auto holdsScene = [&](const Path& file) { return file == source_ || extensionOf(file) == ".zip"; };
    const bool sceneChanged = (sceneFile() || leadsToZip(source_)) && std::ranges::any_of(changed, holdsScene);
    const auto read = [=, before = scene, source = source_](Progress* progress) {
        Scene after = sceneChanged ? loadScene(source, progress).scene : reloadFiles(before, changed, progress);
        if (after.objects.empty() && !before.objects.empty())
            fail("{}: it has no objects now, so it may be half written", source.string());
        if (!evenIfDamaged && !sceneChanged) refuseNewDamage(before, after);
        return after;
    };
    const LoadKind kind = sceneChanged ? LoadKind::ReloadScene : LoadKind::ReloadFiles;
    startLoading({.kind = kind, .name = changed.front(), .stamp = stampOf(source_)}, read);
}

bool Workspace::update(bool pollsFiles) {
    if (!isLoading()) {
        const bool diagnosed = followModels();
        if (!isLoading() && pollsFiles) reloadChangedFiles();
        if (!isLoading()) retryUnopenedProgram();
        if (!isLoading()) attempt([this] { reloadReturnedPrograms(); });
        return isLoading() || diagnosed;
    }
    if (loading_->isReady()) finishLoading();
    return true;
}

void Workspace::reloadChangedFiles() {
    watchFiles();
    std::vector<Path> changed = watch_.poll();
    if (std::ranges::find_first_of(changed, retryFiles_) != changed.end()) {
        for (const Path& file : reloadedFiles_) {
            if (std::ranges::count(changed, file) == 0) changed.push_back(file);
        }
    }
    startReloading(changed, false);
}

void Workspace::finishLoading() {
    const bool reloading = request_.kind == LoadKind::ReloadScene || request_.kind == LoadKind::ReloadFiles;
    const bool adopted = attempt([&] { adopt(loading_->take()); });
    loading_.reset();
    if (adopted || reloading) watch_.merge(monitor_->reads);
    if (reloading && !adopted) retryFiles_ = monitor_->reads.files();
    if (adopted && (reloading || request_.kind == LoadKind::Open)) retryFiles_.clear();
    if (adopted) forgetMendedPrograms();
    if (!adopted) noteProgramFailure();
    if (!adopted) noteBrokenLesson();
    watchFiles();
    if (adopted && request_.kind == LoadKind::Open && request_.program) {
        openProgram(ProgramFiles{*request_.program});
        request_.completesOpening = true;
    }
}

void Workspace::adopt(Loaded loaded) {
    if (request_.kind == LoadKind::Program) {
        if (notice.kind != Notice::Kind::Info) notice = {};
        return adoptProgram(loaded.scene);
    }
    if (request_.kind == LoadKind::Model) return adoptObject(loaded.scene.objects.at(0));
    meshFindings = std::move(loaded.meshFindings);
    const bool reloaded = request_.kind == LoadKind::ReloadScene || request_.kind == LoadKind::ReloadFiles;
    notice = newWarnings(loaded.scene, request_.kind == LoadKind::Open ? std::vector<std::string>{} : warningsOf(scene))
                 .value_or(Notice{reloaded ? fmt::format("Reloaded {}", request_.name.filename().string()) : ""});
    if (request_.kind == LoadKind::Open) {
        source_ = request_.name;
        scene = std::move(loaded.scene);
        restoredFrom_ = request_.recoveryCopy;
        saved_ = restoredFrom_.empty() ? std::optional{scene} : std::nullopt;
        displaced_.clear();
        sourceStamp_ = request_.stamp;
        adoptCourse();
        findLesson();
        openingCamera = scene.camera;
        history.reset(scene, saved_ ? EditState::Saved : EditState::Edited);
        models_.reset(scene);
        ++opened;
    } else if (request_.kind == LoadKind::Edit) {
        history.commit(scene);
        Scene now = scene; // with what was edited meanwhile
        request_.edit(now);
        adoptFiles(now, loaded.scene);
        resolveFiles(now, nullptr, AssetStore{loaded.scene});
        scene = std::move(now);
    } else if (request_.kind == LoadKind::ReloadScene) {
        if (sceneIsUnsaved()) displaced_.push_back(scene);
        sourceStamp_ = request_.stamp;
        if (!displaced_.empty()) notice.text += ". Ctrl+Z brings back your unsaved edits";
        history.commit(scene);
        loaded.scene.camera = scene.camera;
        scene = std::move(loaded.scene);
        markSaved();
    } else {
        adoptReloaded(loaded.scene);
    }
}

void Workspace::adoptObject(const Object& object) {
    const std::vector<std::string> known = warningsOf(scene);
    request_.useObject(object);
    if (const auto warning = newWarnings(scene, known))
        notice = {notice.text + (notice.text.empty() ? "" : ". ") + warning->text, warning->kind};
}

// A reload is no edit, so every step of the history gets the new files too.
void Workspace::adoptReloaded(const Scene& fresh) {
    const auto adoptInto = [&](Scene& old) {
        const bool hadLimit = hasLightLimit(old);
        adoptFiles(old, fresh);
        if (hadLimit) setLightLimit(old, true);
    };
    adoptInto(scene);
    if (saved_) adoptInto(*saved_);
    history.forEachScene(adoptInto);
}

void Workspace::watchFiles() {
    std::vector<Path> files = filesOf(scene);
    for (Path& file : files) file = zipOf(file).value_or(file);
    files.push_back(source_);
    files.insert(files.end(), retryFiles_.begin(), retryFiles_.end());
    watch_.watch(files);
}

std::optional<Path> Workspace::sceneFile() const {
    const bool isWritable = !isEmbedded(source_) && !leadsToZip(source_);
    return extensionOf(source_) == ".toml" && isWritable ? std::optional{source_} : std::nullopt;
}

bool Workspace::attempt(const std::function<void()>& action, std::string_view outcome) {
    try {
        action();
        return true;
    } catch (const std::bad_alloc&) {
        notice = {"This machine ran out of memory", Notice::Kind::Error, std::current_exception()};
    } catch (const std::exception& error) {
        notice = {withZipNames(error.what()), Notice::Kind::Error, std::current_exception()};
    }
    if (!outcome.empty()) notice.text = fmt::format("{}: {}", outcome, notice.text);
    return false;
}

bool Workspace::save(const Path& path) {
    const auto write = [&] {
        saveScene(path, scene);
        displaced_.clear();
        sourceStamp_ = stampOf(path);
        std::erase(reloadedFiles_, path);
        source_ = path;
        const std::optional<std::size_t> place = placeInCourse();
        findLesson();
        if (!lesson_) lastPlace_ = place;
        markSaved();
        watchFiles();
        watch_.accept(path);
        notice = {fmt::format("Saved {}", path.string())};
    };
    return attempt(write, "Not saved");
}

} // namespace shadelab::viewer
