#pragma once

#include <shadelab/export/export.hpp>

namespace shadelab {

/// The scene's triangles in world space, with the normals as drawn. Beside them go an MTL file and copies of the
/// textures.
ExportedFiles encodeObj(const Scene& scene, const Path& path, const ExportOptions& options);

} // namespace shadelab
