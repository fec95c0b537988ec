#pragma once

#include <shadelab/export/export.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// A model names its buffers and textures relative to itself, so a copy of it at `copy` may not find them. This returns
/// copies of those that are missing there, and warnings for those that cannot be copied. No file is replaced.
ExportedFiles companionFiles(const Model& model, const Path& copy);

} // namespace shadelab
