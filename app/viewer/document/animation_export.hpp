#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/jobs/render_job.hpp"

#include <shadelab/export/animation/motion.hpp>

namespace shadelab::viewer {

/// The job that saves an animation of the workspace's scene at `size`, or of a comparison sheet if it shows several
/// panes. Throws InputError if it cannot be saved under that name.
JobRequest exportAnimation(Workspace& workspace, const Path& path, const glm::ivec2& size,
                           const AnimationOptions& options);

} // namespace shadelab::viewer
