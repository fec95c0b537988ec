#pragma once

#include <shadelab/io/gltf/draco.hpp>

namespace shadelab::gltf {

/// What is needed to read a primitive besides its own JSON.
struct PrimitiveContext {
    std::span<const std::size_t> uvSets;
    std::size_t joints = 0; ///< the number of joints in the node's skin; 0 if it has none
    const DracoMesh* draco = nullptr;
    bool normalMapped = false;
};

/// Reads a primitive's mesh, morph targets and skin weights. The part has no geometry if there is nothing to draw.
RiggedPart readPrimitive(Asset& asset, const Json& json, const PrimitiveContext& context, ModelBuilder& builder);

} // namespace shadelab::gltf
