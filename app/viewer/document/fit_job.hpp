#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/jobs/render_job.hpp"

#include <shadelab/measure/fit.hpp>

#include <string>
#include <vector>

namespace shadelab::viewer {

struct FitOptions {
    std::string target = "phong"; ///< a mode, or an image's path
    FitKeys keys{};
    std::vector<std::string> materials{}; ///< if empty, all visible materials are fitted
};

/// A job that fits the workspace's materials so that `shown`, a pane's version of its scene, resembles the target.
/// The workspace's scene must not change while the job runs.
JobRequest makeFitJob(Workspace& workspace, Scene shown, const FitOptions& options);

} // namespace shadelab::viewer
