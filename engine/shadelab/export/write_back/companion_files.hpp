#pragma once

#include <shadelab/export/export.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// A model names its buffers and textures relative to itself, so a copy of it at `copy` may not find them. This returns
/// copies of those that are missing there, and warnings for those that cannot be copied. No file is replaced. `bytes`
/// is the model's file. Throws an InputError if the copy would take its meshes from another model's buffer.
ExportedFiles companionFiles(const Model& model, std::string_view bytes, const Path& copy);

} // namespace shadelab
