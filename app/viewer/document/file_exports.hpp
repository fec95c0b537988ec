#pragma once

// The jobs that export the scene, or save its materials into an FBX or glTF file.

#include "viewer/document/workspace.hpp"
#include "viewer/jobs/render_job.hpp"

#include <shadelab/export/export.hpp>

namespace shadelab::viewer {

/// A name beside `source` for an export, whose stem no other exported or model file there has.
Path unusedExportPath(const Path& source, std::string_view extension);

/// The user has agreed to replace `path` if it exists, and then the files that belong to it too. Otherwise the job
/// fails rather than replace any file.
JobRequest exportJob(Workspace& workspace, const Path& path, const ExportOptions& options);

/// The FBX and glTF files of the scene, each once. With `editedOnly`, those whose materials have been edited.
std::vector<Path> writeBackFiles(const Scene& scene, bool editedOnly);

struct WriteBackTarget {
    Path model;
    Path output; ///< the model itself, or a copy
};

JobRequest writeBackJob(Workspace& workspace, const std::vector<WriteBackTarget>& targets);

} // namespace shadelab::viewer
