#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads an FBX 7 file's bytes, Y up and in metres.
///
/// Assimp reads the hierarchy, with its pivots and geometric transforms. It unshares vertices, drops the smoothing
/// layer and per-polygon normals, and gives every instance the first one's materials, so meshes and materials come
/// from the file's own records.
void readFbx(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
