#pragma once

// Each function receives one part of the scene, in the form in which app/workers/meshes/assimp.hpp sends it.

#include <shadelab/io/assimp/transfer.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Also loads the images that the material names.
ModelMaterial receiveMaterial(MessageReader& in, ModelBuilder& builder);

/// Gives the part its skin and blend channels, and returns the channels' initial weights.
std::vector<double> receiveDeformers(MessageReader& in, std::size_t vertices, RiggedPart& part, ModelBuilder& builder);

/// The rig must already have its nodes and parts.
void receiveClips(MessageReader& in, Rig& rig);

} // namespace shadelab
