#include "viewer/document/workspace.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/new_mtl.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/model.hpp>

#include <algorithm>

namespace shadelab::viewer {
namespace {

/// A half-written texture or library does not stop a model from loading. It shows as a warning that is new.
void refuseNewDamage(const Scene& before, const Scene& after) {
    const std::vector<std::string> known = modelNotes(before, &Model::warnings);
    for (const std::string& warning : modelNotes(after, &Model::warnings)) {
        if (warning.find("not drawn") == std::string::npos && std::ranges::count(known, warning) == 0)
            fail("{}. F5 loads it as it is", warning);
    }
}

/// The first of the scene's warnings that are not among the known ones.
std::optional<Notice> newWarnings(const Scene& scene, const std::vector<std::string>& known) {
    std::vector<std::string> warnings = warningsOf(scene);
    std::erase_if(warnings, [&](const std::string& warning) { return std::ranges::count(known, warning) != 0; });
    if (warnings.empty()) return std::nullopt;
    if (warnings.size() > 1) warnings[0] += fmt::format(". The Model tab has {} more", warnings.size() - 1);
    return Notice{warnings[0], Notice::Kind::Warning};
}

} // namespace

Workspace::Workspace() {
    progress_.beforeReading = [this](const Path& file) { reads_.add(file); };
}

void Workspace::start(Job job, const Path& name, std::function<Scene()> load) {
    cancelLoading();
    job_ = job;
    restoring_.clear();
    loadingInput_ = name;
    reads_ = {};
    progress_.done = 0;
    progress_.cancelled = false;
    loading_ = std::async(std::launch::async, [this, read = std::move(load)] {
        Loaded loaded{.scene = read()};
        throwIfCancelled(&progress_);
        app::prepareGeometry(loaded.scene);
        report(&progress_, 0.95);
        loaded.meshFindings = diagnoseMeshes(loaded.scene);
        throwIfCancelled(&progress_);
        return loaded;
    });
}

void Workspace::open(const app::InputOptions& input) {
    loadingStamp_ = stampOf(input.input);
    start(Job::Open, input.input, [this, input] { return app::loadInput(input, &progress_).scene; });
}

void Workspace::restore(const Path& copy, const Path& source) {
    const bool sourceIsNewer = stampOf(source).first > stampOf(copy).first;
    loadingStamp_ = sourceIsNewer ? FileStamp{} : stampOf(source);
    start(Job::Open, source, [this, copy] { return loadScene(copy, &progress_).scene; });
    restoring_ = copy;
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
    if (lessonNumber(source_) && history.stateOf(scene) == EditState::SliderMoved) return false;
    return hasUnsavedEdits();
}

void Workspace::markSaved() {
    history.commit(scene);
    saved_ = scene;
    history.markSaved(scene);
}

void Workspace::editAndLoad(const Path& name, const std::function<void(Scene&)>& edit) {
    edit_ = edit;
    start(Job::Edit, name, [this, edit, before = scene] {
        Scene edited = before;
        edit(edited);
        resolveFiles(edited, &progress_);
        checkScene(edited);
        return edited;
    });
}

void Workspace::reload() {
    reread(filesOf(scene), true);
}

void Workspace::reread(const std::vector<Path>& changed, bool evenIfDamaged) {
    if (changed.empty()) return;
    rereading_ = changed;
    loadingStamp_ = stampOf(source_);
    const bool sceneChanged = sceneFile() && std::ranges::count(changed, source_) != 0;
    start(sceneChanged ? Job::RereadScene : Job::RereadFiles, changed.front(),
          [=, this, before = scene, source = source_] {
              Scene after =
                  sceneChanged ? loadScene(source, &progress_).scene : reloadFiles(before, changed, &progress_);
              if (after.objects.empty() && !before.objects.empty())
                  fail("{}: it has no objects now, so it may be half written", source.string());
              if (!evenIfDamaged && !sceneChanged) refuseNewDamage(before, after);
              return after;
          });
}

void Workspace::cancelLoading() {
    progress_.cancelled = true;
    loading_ = {}; // waits for the thread
}

bool Workspace::update() {
    if (!isLoading()) {
        reloadChangedFiles();
        return isLoading();
    }
    if (loading_.wait_for(std::chrono::seconds{0}) == std::future_status::ready) finishLoading();
    return true;
}

void Workspace::reloadChangedFiles() {
    watchFiles();
    std::vector<Path> changed = watch_.poll();
    if (std::ranges::find_first_of(changed, awaited_) != changed.end()) {
        for (const Path& file : rereading_) {
            if (std::ranges::count(changed, file) == 0) changed.push_back(file);
        }
    }
    reread(changed, false);
}

void Workspace::finishLoading() {
    const bool reloading = job_ == Job::RereadScene || job_ == Job::RereadFiles;
    const bool taken = attempt([&] { take(loading_.get()); });
    if (taken || reloading) watch_.merge(reads_);
    if (reloading && !taken) awaited_ = reads_.files();
    if (taken && job_ != Job::Edit) awaited_.clear();
    watchFiles();
}

void Workspace::take(Loaded loaded) {
    meshFindings = std::move(loaded.meshFindings);
    const bool reloaded = job_ == Job::RereadScene || job_ == Job::RereadFiles;
    notice = newWarnings(loaded.scene, job_ == Job::Open ? std::vector<std::string>{} : warningsOf(scene))
                 .value_or(Notice{reloaded ? fmt::format("Reloaded {}", loadingInput_.filename().string()) : ""});
    if (job_ == Job::Open) {
        source_ = loadingInput_;
        scene = std::move(loaded.scene);
        restoredFrom_ = restoring_;
        saved_ = restoredFrom_.empty() ? std::optional{scene} : std::nullopt;
        displaced_.clear();
        sourceStamp_ = loadingStamp_;
        openingCamera = scene.camera;
        history.reset(scene, saved_ ? EditState::Saved : EditState::Edited);
        ++opened;
    } else if (job_ == Job::Edit) {
        history.commit(scene);
        Scene now = scene; // with what was edited meanwhile
        edit_(now);
        now.images.merge(loaded.scene.images);
        now.skies.merge(loaded.scene.skies);
        adoptFiles(now, loaded.scene);
        resolveScene(now);
        scene = std::move(now);
    } else if (job_ == Job::RereadScene) {
        if (sceneIsUnsaved()) displaced_.push_back(scene);
        sourceStamp_ = loadingStamp_;
        if (!displaced_.empty()) notice.text += ". Ctrl+Z brings back your unsaved edits";
        history.commit(scene);
        loaded.scene.camera = scene.camera;
        scene = std::move(loaded.scene);
        markSaved();
    } else {
        const auto adopt = [&](Scene& old) { adoptFiles(old, loaded.scene); };
        adopt(scene);
        if (saved_) adopt(*saved_);
        history.forEachScene(adopt);
    }
}

void Workspace::watchFiles() {
    std::vector<Path> files = filesOf(scene);
    files.push_back(source_);
    files.insert(files.end(), awaited_.begin(), awaited_.end());
    watch_.watch(files);
}

std::optional<Path> Workspace::sceneFile() const {
    return extensionOf(source_) == ".toml" && !isEmbedded(source_) ? std::optional{source_} : std::nullopt;
}

bool Workspace::attempt(const std::function<void()>& action, std::string_view outcome) {
    try {
        action();
        return true;
    } catch (const std::bad_alloc&) {
        notice = {"This machine ran out of memory", Notice::Kind::Error, std::current_exception()};
    } catch (const std::exception& error) {
        notice = {error.what(), Notice::Kind::Error, std::current_exception()};
    }
    if (!outcome.empty()) notice.text = fmt::format("{}: {}", outcome, notice.text);
    return false;
}

bool Workspace::save(const Path& path) {
    const auto write = [&] {
        saveScene(path, scene);
        displaced_.clear();
        sourceStamp_ = stampOf(path);
        std::erase(rereading_, path);
        source_ = path;
        markSaved();
        watchFiles();
        watch_.accept(path);
        notice = {fmt::format("Saved {}", path.string())};
    };
    return attempt(write, "Not saved");
}

bool Workspace::saveMaterials() {
    return attempt([&] {
        for (const Path& file : rereading_) {
            if (!awaited_.empty() && extensionOf(file) == ".mtl")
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
        // Read back, so that the models' own values are those now on disk.
        const Scene fresh = reloadFiles(scene, written, nullptr);
        history.commit(scene);
        adoptFiles(scene, fresh);
        history.forEachScene([&](Scene& old) {
            const auto materials = old.materials; // undo must still lead back to them
            adoptFiles(old, fresh);
            for (const auto& [name, material] : materials) {
                const TextureMaps maps = old.materials.at(name).maps;
                old.materials.at(name) = material;
                old.materials.at(name).maps = maps;
            }
        });
        // Reading the files back is not another edit.
        history.amend(scene);
        if (saved_) {
            adoptFiles(*saved_, fresh);
            history.markSaved(*saved_);
        }
        notice = {fmt::format("Saved colours, shininess and opacity to {}{}", written.front().string(),
                              hasUnsavedEdits() ? ". Ctrl+S saves the other edits, in a scene" : "")};
    });
}

} // namespace shadelab::viewer
