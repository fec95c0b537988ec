#pragma once

#include <shadelab/export/export.hpp>

namespace shadelab {

/// A zip of the scene file and every file that it needs. The zip is opened and compared with the scene before it is
/// returned.
ExportedFiles encodePackedScene(const Scene& scene, const Path& path, const ExportOptions& options);

} // namespace shadelab
