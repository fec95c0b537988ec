#pragma once

#include "viewer/document/workspace.hpp"

#include <shadelab/core/platform.hpp>

#include <chrono>
#include <deque>

namespace shadelab::viewer {

/// Keeps a copy of each set of unsaved edits, as an ordinary scene file, so that they outlive a crash or a kill.
class Recovery {
public:
    /// A copy whose window has ended without saving it or giving it up.
    struct Orphan {
        Path file;
        Path source; ///< that had been opened
    };

    explicit Recovery(Path folder);

    /// Writes the copy within a second of an edit, and removes it once there are none. Throws if it cannot.
    void update(const Workspace& workspace);
    void removeCopies() { keepOnly(0); }

    /// The latest, unless the user has dealt with them all.
    [[nodiscard]] const Orphan* offer() const { return orphans_.empty() ? nullptr : &orphans_.back(); }

    /// The orphan is removed once the workspace has it, and our own copy is written.
    void restore(Workspace& workspace);
    void discard();
    void postpone() { orphans_.clear(); }

private:
    struct Copy {
        Path file;
        std::optional<platform::FileLock> lock; ///< tells other windows that the copy is in use
        std::optional<Scene> kept;
    };

    void write(Copy& copy, const Scene& scene, const Workspace& workspace);
    void keepOnly(std::size_t count);

    Path folder_;
    std::deque<Copy> copies_; ///< one for each of the workspace's unsaved scenes
    std::chrono::steady_clock::time_point written_;
    std::vector<Orphan> orphans_;
    Path restoring_;
};

} // namespace shadelab::viewer
