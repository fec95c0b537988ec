#pragma once

#include <shadelab/export/write_back/material_edit.hpp>

#include <span>

namespace shadelab::gltf {

/// Returns the `.gltf` or `.glb` file with the edits made. Each edit is told which of its keys were left out, and why.
/// `linearLighting` is the scene's `render.srgb`.
std::string withEditedMaterials(std::string_view bytes, std::span<MaterialEdit> edits, bool linearLighting);

} // namespace shadelab::gltf
