#pragma once

#include <shadelab/core/files.hpp>

#include <map>
#include <vector>

namespace shadelab {

/// A file's time and size, which tell its versions apart. A missing file has a stamp of its own.
using FileStamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
FileStamp stampOf(const Path& file);

/// Notices that files have been saved, by polling: that works on network drives, and with editors that save by
/// renaming.
class FileWatch {
public:
    /// Watches these files from now on. One that was already watched keeps any change not yet reported.
    void watch(const std::vector<Path>& files);

    /// Adds one file, unless it is watched already. Call it before reading the file, so that no later save is missed.
    void add(const Path& file);

    /// Takes over another watch's files, and the versions of them that it knows.
    void merge(const FileWatch& other);

    [[nodiscard]] std::vector<Path> files() const;

    /// Takes a file as it is now, after we wrote it ourselves.
    void accept(const Path& file);

    /// The files that have changed, and have not changed again since the last call, so that their writing is over.
    std::vector<Path> poll();

private:
    struct State {
        FileStamp reported;
        FileStamp latest;
    };

    std::map<Path, State> files_;
};

} // namespace shadelab
