#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// The instance transforms from `EXT_mesh_gpu_instancing`, in the node's space. A node without the extension has one
/// instance, with the identity.
std::vector<glm::dmat4> instancesOf(Asset& asset, const Json& node, ModelBuilder& builder);

} // namespace shadelab::gltf
