#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab {

/// Reads a model. The format is recognised by the file's signature or, failing that, by its extension.
Model loadModel(const Path& path, Progress* progress = nullptr, Object::Importer importer = {});

/// Reads a model from these bytes, as if they were the file at `path`.
Model parseModel(std::string bytes, const Path& path, Progress* progress = nullptr, Object::Importer importer = {});

} // namespace shadelab
