#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Writes the scene's triangles in world space, with the normals as drawn. Beside them go an MTL file of the same name
/// and the textures, re-encoded as PNG. Returns warnings about what the files cannot hold.
std::vector<std::string> exportObj(const Scene& scene, const Path& path);

} // namespace shadelab
