#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// Where `EXT_mesh_gpu_instancing` places a node's mesh, in the node's space. Without it, that is the identity alone.
std::vector<glm::dmat4> instancesOf(Asset& asset, const Json& node, ModelBuilder& builder);

} // namespace shadelab::gltf
