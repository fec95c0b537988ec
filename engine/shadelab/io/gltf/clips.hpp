#pragma once

#include <shadelab/io/gltf/nodes.hpp>

namespace shadelab::gltf {

/// The range of a node's morph target weights in `Rig::weights`.
struct WeightRange {
    Index first = 0;
    Index count = 0;
};

/// `weights` is keyed by glTF node index. If an animated node has a matrix, that is decomposed into translation,
/// rotation and scale.
std::vector<Clip> readClips(Asset& asset, NodeTree& tree, const std::map<std::size_t, WeightRange>& weights,
                            ModelBuilder& builder);

} // namespace shadelab::gltf
