#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// Warns of each extension in the file that is not drawn, and throws if the file requires one.
void checkExtensions(const Json& root, ModelBuilder& builder);

} // namespace shadelab::gltf
