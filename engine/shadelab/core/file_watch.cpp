#include <shadelab/core/file_watch.hpp>

#include <utility>

namespace shadelab {

FileWatch::Stamp FileWatch::stampOf(const Path& file) {
    std::error_code missing; // which gives a stamp of its own
    return {std::filesystem::last_write_time(file, missing), std::filesystem::file_size(file, missing)};
}

void FileWatch::watch(const std::vector<Path>& files) {
    std::map<Path, State> known = std::exchange(files_, {});
    for (const Path& file : files) {
        if (file.empty() || isEmbedded(file)) continue;
        const auto old = known.find(file);
        files_[file] = old != known.end() ? old->second : State{stampOf(file), stampOf(file)};
    }
}

void FileWatch::accept(const Path& file) {
    if (files_.contains(file)) files_[file] = {stampOf(file), stampOf(file)};
}

std::vector<Path> FileWatch::poll() {
    std::vector<Path> changed;
    for (auto& [file, state] : files_) {
        const Stamp now = stampOf(file);
        if (std::exchange(state.latest, now) == now && std::exchange(state.reported, now) != now)
            changed.push_back(file);
    }
    return changed;
}

} // namespace shadelab
