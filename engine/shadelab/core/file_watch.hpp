#pragma once

#include <shadelab/core/files.hpp>

#include <map>
#include <vector>

namespace shadelab {

/// A file's modification time and size, which tell its versions apart. A missing file has a distinct stamp.
using FileStamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
FileStamp stampOf(const Path& file);

/// Notices that files have been saved, by polling: that works on network drives, and with editors that save by
/// renaming.
class FileWatch {
public:
    /// Replaces the set of watched files. A file that was already watched keeps any change that is not yet reported.
    void watch(const std::vector<Path>& files);

    /// Adds one file, unless it is watched already. Call it before reading the file, so that no later save is missed.
    void add(const Path& file);

    /// Adds another watch's files, with the versions of them that it has seen.
    void merge(const FileWatch& other);

    [[nodiscard]] std::vector<Path> files() const;

    /// Records the file's current version without reporting it. Call it after writing the file.
    void accept(const Path& file);

    /// The files that have changed. A change is reported once two polls in a row agree, so that writing has finished.
    std::vector<Path> poll();

private:
    struct State {
        FileStamp reported;
        FileStamp latest;
    };

    std::map<Path, State> files_;
};

} // namespace shadelab
