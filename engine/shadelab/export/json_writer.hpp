#pragma once

#include <shadelab/export/export.hpp>

namespace shadelab {

/// The numbers that another engine needs to light the scene alike: its settings, the materials as they are drawn, the
/// lights in world space, and the matrices of the camera and the objects.
ExportedFiles encodeJson(const Scene& scene, const Path& path, const ExportOptions& options);

} // namespace shadelab
