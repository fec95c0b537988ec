#pragma once

// Assimp runs only in a child process, since it can crash or hang on a damaged file.

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads glTF, PLY, STL, Collada, 3DS or any other format that Assimp knows.
void readWithAssimp(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
