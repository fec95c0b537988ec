#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Writes the scene's triangles in world space with the normals as drawn, an MTL file of the same name, and its
/// textures, encoded afresh from their pixels. Returns warnings of what the files cannot hold.
std::vector<std::string> exportObj(const Scene& scene, const Path& path);

} // namespace shadelab
