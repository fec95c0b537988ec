#pragma once

#include <shadelab/export/write_back/fbx_properties.hpp>
#include <shadelab/export/write_back/material_edit.hpp>

namespace shadelab::fbx {

/// Returns the FBX file with the edits made. Each edit is told which of its keys were left out, and why.
/// `linearLighting` is the scene's `render.srgb`.
std::string withEditedMaterials(std::string_view bytes, std::span<MaterialEdit> edits, bool linearLighting);

/// Adds a Phong material with these properties, and gives it to every mesh that has none.
void addMissingMaterial(const Document& document, const std::string& name, const NewRecord& properties,
                        RecordChanges& changes);

} // namespace shadelab::fbx
