#pragma once

#include "viewer/jobs/background_task.hpp"

#include <shadelab/core/file_watch.hpp>
#include <shadelab/scene/scene.hpp>

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace shadelab::viewer {

/// Follows which models a scene has, as edits and undo take them out and bring them back.
class ModelTracker {
public:
    /// Starts from a scene that has just been opened.
    void reset(const Scene& scene);

    /// Call it after each step of the history. If the models have changed, it starts to diagnose their meshes. It
    /// returns the files that have come back, and that changed on disk while nothing watched them.
    std::vector<Path> follow(const Scene& scene);

    /// The result of `diagnoseMeshes` for the new models, once it is ready.
    std::optional<std::vector<std::string>> takeFindings();

private:
    std::set<Path> files_;
    std::map<Path, FileStamp> departed_; ///< each file's version when it left the scene
    TaskRunner runner_;
    std::optional<BackgroundTask<std::vector<std::string>>> diagnosis_;
};

} // namespace shadelab::viewer
