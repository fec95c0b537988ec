#pragma once

// Writes MTL definitions for materials that did not come from an MTL file.

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The text of an MTL file with the colours, shininess and opacity of these materials.
std::string mtlOf(const std::map<std::string, Material>& materials);

/// The files to write, each with its new contents, to save the edits to those OBJ materials that no library defines. An
/// OBJ file is included only if it needs a new `mtllib` or `usemtl` line.
std::vector<std::pair<Path, std::string>> filesForNewMaterials(const Scene& scene);

} // namespace shadelab
