#include "viewer/document/recovery.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/core/error.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/io/scene_loading.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <utility>

namespace shadelab::viewer {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view sourceComment = "# Unsaved edits to ";

Path lockOf(const Path& copy) {
    return copy.parent_path() / ("." + copy.stem().string() + ".lock");
}

void removeCopy(const Path& copy) {
    std::error_code ignored;
    fs::remove(copy, ignored);
    fs::remove(lockOf(copy), ignored);
}

Path sourceOf(const Path& copy) try {
    const std::string text = readFile(copy);
    if (!text.starts_with(sourceComment)) return copy.filename();
    return decodePercents(std::string_view{text}.substr(sourceComment.size(), text.find('\n') - sourceComment.size()));
} catch (const InputError&) {
    return copy.filename();
}

} // namespace

Recovery::Recovery(Path folder) : folder_{std::move(folder)} {
    std::error_code error;
    for (const auto& entry : fs::directory_iterator{folder_, error}) {
        const Path& file = entry.path();
        const bool isCopy = file.filename().string().starts_with("unsaved-") && file.extension() == ".toml";
        if (isCopy && platform::FileLock{lockOf(file)}.isHeld()) orphans_.push_back({file, sourceOf(file)});
    }
    std::ranges::sort(orphans_, {}, [&](const Orphan& orphan) { return fs::last_write_time(orphan.file, error); });
}

void Recovery::update(const Workspace& workspace) {
    const std::vector<const Scene*> scenes = workspace.unsavedScenes();
    truncate(scenes.size());
    const auto now = std::chrono::steady_clock::now();
    if (now - lastWrite_ < std::chrono::seconds{1}) return;
    for (std::size_t i = 0; i < scenes.size(); ++i) {
        if (i == copies_.size())
            copies_.emplace_back().file = folder_ / fmt::format("unsaved-{:08x}.toml", std::random_device{}());
        if (copies_[i].written && !differsInEdits(*copies_[i].written, *scenes[i])) continue;
        lastWrite_ = now;
        write(copies_[i], *scenes[i], workspace);
    }
}

void Recovery::write(Copy& copy, const Scene& scene, const Workspace& workspace) {
    copy.written = scene;
    fs::create_directories(folder_);
    if (!copy.lock) copy.lock.emplace(lockOf(copy.file));
    const Path& source = workspace.source();
    const Path absolute = workspace.sourceIsOnDisk() ? absolutePath(source) : source;
    writeFile(copy.file,
              fmt::format("{}{}\n{}", sourceComment, encodePercents(absolute.string()), formatScene(scene, folder_)));
    if (!restoring_.empty() && workspace.restoredFrom() == restoring_) removeCopy(std::exchange(restoring_, {}));
}

void Recovery::truncate(std::size_t count) {
    while (copies_.size() > count) {
        const Path file = copies_.back().file;
        copies_.pop_back();
        removeCopy(file);
    }
}

void Recovery::restore(Workspace& workspace) {
    restoring_ = orphans_.back().file;
    workspace.restore(restoring_, orphans_.back().source);
    orphans_.clear();
}

void Recovery::discard() {
    removeCopy(orphans_.back().file);
    orphans_.pop_back();
}

} // namespace shadelab::viewer
