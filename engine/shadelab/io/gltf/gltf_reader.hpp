#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads the bytes of a `.gltf` or `.glb` file. glTF 1 is a different format, and is passed on to Assimp.
void readGltf(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
