#pragma once

#include <shadelab/io/gltf/asset.hpp>

namespace shadelab::gltf {

struct DracoMesh {
    struct Values {
        std::size_t width = 0;
        std::vector<float> floats;
    };

    std::vector<Index> indices;
    std::map<std::string, Values> attributes;
};

/// Those of the primitives that Draco has compressed. All are decoded in one child process.
std::map<const Json*, DracoMesh> decodeDraco(Asset& asset, std::span<const Json* const> primitives,
                                             ModelBuilder& builder);

} // namespace shadelab::gltf
