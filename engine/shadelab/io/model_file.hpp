#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// Reads a model with the importer that its first bytes call for, or else its extension.
Model loadModel(const Path& path, Progress* progress = nullptr, Object::Importer importer = {});

} // namespace shadelab
