#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

/// All of the file's nodes, parents first. A joint need not be in the scene that is shown.
struct NodeTree {
    std::vector<Node> nodes;
    std::vector<Index> indices;     ///< where each of the file's stands among them
    std::vector<std::size_t> shown; ///< the file's numbers of those in its default scene

    /// Throws if the file has no node of this number.
    [[nodiscard]] Index indexOf(std::size_t number) const;
};

NodeTree readNodes(const Asset& asset, ModelBuilder& builder);

/// A node's light or camera, if it has one, placed by its transform.
void readAttachments(const Asset& asset, const Json& node, const PlacedNode& placed, Model& model);

} // namespace shadelab::gltf
