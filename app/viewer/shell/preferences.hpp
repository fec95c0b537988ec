#pragma once

#include <shadelab/core/files.hpp>

#include <vector>

namespace shadelab::viewer {

/// What the window remembers from one run to the next.
struct Preferences {
    bool light = false;
    int zoom = 100;           ///< of the interface, in percent
    std::vector<Path> recent; ///< the latest first

    void stepZoom(int steps);
    void addRecentFile(const Path& file);

    bool operator==(const Preferences&) const = default;
};

/// A file that is missing or damaged gives the defaults.
Preferences readPreferences(const Path& file);
void writePreferences(const Path& file, const Preferences& preferences);

} // namespace shadelab::viewer
