#pragma once

// Assimp runs only in a child process, since it can crash or hang on a damaged file.

#include <shadelab/io/model_builder.hpp>

#include <functional>

namespace shadelab {

/// Reads glTF, PLY, STL, Collada, 3DS or any other format that Assimp knows.
void readWithAssimp(std::string bytes, ModelBuilder& builder);

/// Each node's transform into an FBX file's own space, parents before children. This process runs `meanwhile`.
std::vector<glm::dmat4> fbxNodeTransforms(std::string_view bytes, const Progress* progress,
                                          const std::function<void()>& meanwhile);

} // namespace shadelab
