#pragma once

#include "viewer/document/workspace.hpp"

#include <shadelab/core/platform.hpp>

#include <chrono>
#include <deque>
#include <optional>
#include <vector>

namespace shadelab::viewer {

/// Keeps a copy of each set of unsaved edits, as an ordinary scene file, so that they outlive a crash or a kill.
class Recovery {
public:
    /// A copy left behind by a window that crashed or was killed.
    struct Orphan {
        Path file;
        Path source; ///< the file that the edits were made to
    };

    explicit Recovery(Path folder);

    /// Writes the copy within a second of an edit, and removes it once there are none. Throws if it cannot.
    void update(const Workspace& workspace);
    void removeCopies() { truncate(0); }

    /// The newest orphan, or null if the user has dealt with them all.
    [[nodiscard]] const Orphan* offer() const { return orphans_.empty() ? nullptr : &orphans_.back(); }

    /// The orphan is removed once the workspace has it, and our own copy is written.
    void restore(Workspace& workspace);
    void discard();
    void postpone() { orphans_.clear(); }

private:
    struct Copy {
        Path file;
        std::optional<platform::FileLock> lock; ///< tells other windows that the copy is in use
        std::optional<Scene> written;
    };

    void write(Copy& copy, const Scene& scene, const Workspace& workspace);
    void truncate(std::size_t count);

    Path folder_;
    std::deque<Copy> copies_; ///< one for each of the workspace's unsaved scenes
    std::chrono::steady_clock::time_point lastWrite_;
    std::vector<Orphan> orphans_;
    Path restoring_;
};

} // namespace shadelab::viewer
