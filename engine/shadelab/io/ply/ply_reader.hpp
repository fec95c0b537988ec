#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads the bytes of a PLY file: a mesh or a point cloud.
void readPly(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
