#pragma once

// Assimp runs only in a worker process, since it can crash or hang on a damaged file.

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads Collada, or any other format that Assimp knows, with its skins, morphs and clips.
void readWithAssimp(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
