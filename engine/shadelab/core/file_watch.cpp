#include <shadelab/core/file_watch.hpp>
#include <shadelab/core/platform.hpp>

#include <utility>

namespace shadelab {

FileStamp stampOf(const Path& file) {
    std::error_code missing;
    return {platform::lastWriteTime(file), std::filesystem::file_size(file, missing)};
}

void FileWatch::watch(const std::vector<Path>& files) {
    std::map<Path, State> known = std::exchange(files_, {});
    for (const Path& file : files) {
        files_.insert(known.extract(file));
        add(file);
    }
}

void FileWatch::add(const Path& file) {
    if (file.empty() || isEmbedded(file) || files_.contains(file)) return;
    const FileStamp stamp = stampOf(file);
    files_[file] = {stamp, stamp};
}

void FileWatch::merge(const FileWatch& other) {
    for (const auto& [file, state] : other.files_) files_[file] = state;
}

std::vector<Path> FileWatch::files() const {
    std::vector<Path> paths;
    paths.reserve(files_.size());
    for (const auto& entry : files_) paths.push_back(entry.first);
    return paths;
}

void FileWatch::accept(const Path& file) {
    if (files_.contains(file)) files_[file] = {stampOf(file), stampOf(file)};
}

std::vector<Path> FileWatch::poll() {
    std::vector<Path> changed;
    for (auto& [file, state] : files_) {
        const FileStamp now = stampOf(file);
        const bool isStable = state.latest == now;
        state.latest = now;
        if (isStable && state.reported != now) {
            state.reported = now;
            changed.push_back(file);
        }
    }
    return changed;
}

} // namespace shadelab
