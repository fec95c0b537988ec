#pragma once

#include <shadelab/core/message.hpp>
#include <shadelab/io/model_builder.hpp>

struct aiMaterial;
struct aiScene;

namespace shadelab {

/// In the child process: turns a material, physically based or not, into Phong's numbers, and names its images.
void sendMaterial(const aiScene& scene, const aiMaterial& source, MessageWriter& out);

/// The set of texture coordinates that its diffuse map reads.
unsigned uvSetOf(const aiMaterial& source);

/// In the parent: loads those images.
ModelMaterial receiveMaterial(MessageReader& in, ModelBuilder& builder);

} // namespace shadelab
