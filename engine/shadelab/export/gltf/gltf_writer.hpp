#pragma once

// The scene as it is drawn, with its lights and camera, in one glTF 2.0 file that needs no other.

#include <shadelab/export/export.hpp>

namespace shadelab {

ExportedFiles encodeGlb(const Scene& scene, const Path& path, const ExportOptions& options);

/// The buffer, which holds the images too, is embedded as a data URI.
ExportedFiles encodeGltf(const Scene& scene, const Path& path, const ExportOptions& options);

} // namespace shadelab
