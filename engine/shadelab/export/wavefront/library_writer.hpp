#pragma once

#include <shadelab/export/export.hpp>

namespace shadelab {

/// All of the scene's materials as an MTL file. It names the images that are files of their own where they are, and the
/// others are written beside it. An OBJ's own library is edited instead, so that it keeps what is not drawn.
ExportedFiles encodeMtl(const Scene& scene, const Path& path, const ExportOptions& options);

/// Whether the file is an MTL file of the scene's only model, and that is an OBJ.
bool isOwnLibrary(const Scene& scene, const Path& path);

} // namespace shadelab
