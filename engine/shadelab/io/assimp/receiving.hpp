#pragma once

// Each takes a part of the scene as app/workers/meshes/assimp.hpp sends it.

#include <shadelab/io/assimp/transfer.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Loads the images that it names.
ModelMaterial receiveMaterial(MessageReader& in, ModelBuilder& builder);

/// Returns the weights that the mesh's blend channels have as stored.
std::vector<double> receiveDeformers(MessageReader& in, std::size_t vertices, RiggedPart& part, ModelBuilder& builder);

/// The rig already has its nodes and parts.
void receiveClips(MessageReader& in, Rig& rig);

} // namespace shadelab
