#pragma once

#include <shadelab/core/files.hpp>

#include <map>
#include <vector>

namespace shadelab {

/// Notices that files have been saved, by polling: that works on network drives, and with editors that save by
/// renaming.
class FileWatch {
public:
    /// Watches these files from now on. One that was already watched keeps any change not yet reported.
    void watch(const std::vector<Path>& files);

    /// Takes a file as it is now, after we wrote it ourselves.
    void accept(const Path& file);

    /// The files that have changed, and have not changed again since the last call, so that their writing is over.
    std::vector<Path> poll();

private:
    using Stamp = std::pair<std::filesystem::file_time_type, std::uintmax_t>;
    struct State {
        Stamp reported;
        Stamp latest;
    };

    static Stamp stampOf(const Path& file);

    std::map<Path, State> files_;
};

} // namespace shadelab
