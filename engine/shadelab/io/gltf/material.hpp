#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

struct FileMaterial {
    ModelMaterial material;
    std::vector<std::size_t> uvSets; ///< the `TEXCOORD` sets that its maps read as the first and the second
};

/// Tells the builder of the images that `readMaterial` will need at once.
void noteImages(Asset& asset, const Json& json);

/// `sets` are the `TEXCOORD` sets that other materials of the same primitive already read.
FileMaterial readMaterial(Asset& asset, const Json& json, std::vector<std::size_t> sets, ModelBuilder& builder);

} // namespace shadelab::gltf
