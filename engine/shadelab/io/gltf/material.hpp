#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

struct ImportedMaterial {
    ModelMaterial material;
    std::vector<std::size_t> uvSets; ///< the `TEXCOORD` sets that become the mesh's first and second UVs
};

/// Queues the images that `readMaterial` will need immediately, so that they are decoded in parallel.
void queueImages(Asset& asset, const Json& json);

/// `uvSets` are the `TEXCOORD` sets that other materials of the same primitive already read.
ImportedMaterial readMaterial(Asset& asset, const Json& json, std::vector<std::size_t> uvSets, ModelBuilder& builder);

} // namespace shadelab::gltf
