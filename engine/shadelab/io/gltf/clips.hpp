#pragma once

#include <shadelab/io/gltf/nodes.hpp>

namespace shadelab::gltf {

/// Where a node's morph weights stand among the rig's.
struct WeightRange {
    Index first = 0;
    Index count = 0;
};

/// `weights` goes by the file's numbers for its nodes. A node that a clip moves loses its matrix.
std::vector<Clip> readClips(Asset& asset, NodeTree& tree, const std::map<std::size_t, WeightRange>& weights,
                            ModelBuilder& builder);

} // namespace shadelab::gltf
