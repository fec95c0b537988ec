#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// All of the file's nodes, parents first. Nodes outside the default scene are kept, because they may be joints.
struct NodeTree {
    std::vector<Node> nodes;
    std::vector<Index> indices;          ///< for each glTF node index, the index in `nodes`
    std::vector<std::size_t> sceneNodes; ///< the glTF indices of the nodes in the default scene

    /// Converts a glTF node index to an index in `nodes`. Throws if it is out of range.
    [[nodiscard]] Index indexOf(std::size_t number) const;
};

NodeTree readNodes(const Asset& asset, ModelBuilder& builder);

/// Adds the node's light and camera to the model, placed by the node's transform. Only the first camera is kept.
void readAttachments(const Asset& asset, const Json& node, const PlacedNode& placed, Model& model);

} // namespace shadelab::gltf
