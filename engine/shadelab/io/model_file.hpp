#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// Reads a model. The format is recognised by the file's signature or, failing that, by its extension.
Model loadModel(const Path& path, Progress* progress = nullptr, Object::Importer importer = {});

/// Whether the extension, in lower case and with its dot, is that of a model format which we or Assimp can read.
bool isModelExtension(std::string_view extension);

/// Reads a model from these bytes, as if they were the file at `path`.
Model parseModel(std::string bytes, const Path& path, Progress* progress = nullptr, Object::Importer importer = {});

} // namespace shadelab
