#pragma once

#include <shadelab/io/gltf/draco.hpp>

namespace shadelab::gltf {

/// What a primitive's material and node ask of it.
struct PrimitiveUse {
    std::span<const std::size_t> uvSets;
    std::size_t joints = 0; ///< of the node's skin; 0 if it has none
    const DracoMesh* draco = nullptr;
    bool normalMapped = false;
};

/// Its mesh, morph targets and skin weights. It has no geometry if there is nothing to draw.
RiggedPart readPrimitive(Asset& asset, const Json& json, const PrimitiveUse& use, ModelBuilder& builder);

} // namespace shadelab::gltf
