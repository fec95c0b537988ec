#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/jobs/render_job.hpp"

#include <optional>

namespace shadelab::viewer {

/// Saves the workspace's scene at `size`: as a PNG, as an EXR, or with several panes as a comparison sheet.
///
/// A single rasterised picture is written at once. So is `onScreen`, a traced picture of that size which the user is
/// looking at, unless it is null. Anything else takes long, so this returns the job that does it.
/// Throws InputError if the picture cannot be saved under that name.
std::optional<JobRequest> exportPicture(Workspace& workspace, render::Pipeline& pipeline, const Path& path,
                                        const glm::ivec2& size, const Image* onScreen = nullptr);

} // namespace shadelab::viewer
