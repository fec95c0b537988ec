#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads the bytes of a `.gltf` or `.glb` file. Version 1, which is another format, goes on to Assimp.
void readGltf(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
