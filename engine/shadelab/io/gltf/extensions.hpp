#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// Warns about each unsupported extension in the file. Throws if the file requires one, unless it is a material
/// extension.
void checkExtensions(const Json& root, ModelBuilder& builder);

} // namespace shadelab::gltf
