#pragma once

// MTL files for materials that came from none.

#include <shadelab/core/files.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The colours, shininess and opacity of these materials, as a whole file.
std::string mtlOf(const std::map<std::string, Material>& materials);

/// What it takes for the scene's OBJ files to have the edits of materials that no library defines: each file with
/// its new bytes. An OBJ is among them only if it must gain a line that names the library or the material.
std::vector<std::pair<Path, std::string>> filesForNewMaterials(const Scene& scene);

} // namespace shadelab
