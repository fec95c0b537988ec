#pragma once

// Each pair carries a part of Assimp's scene from the child process to the parent, as our own values.

#include <shadelab/core/message.hpp>
#include <shadelab/io/model_builder.hpp>

#include <map>

struct aiMesh;
struct aiNode;
struct aiScene;

namespace shadelab {

/// A scene's nodes, parents first.
struct AssimpNodes {
    explicit AssimpNodes(const aiScene& scene);

    std::vector<const aiNode*> sources;
    std::vector<Node> nodes;
    std::map<std::string, Index> named;
};

void sendDeformers(const aiMesh& mesh, const AssimpNodes& nodes, MessageWriter& out);

/// Returns the weights that the mesh's blend channels have as stored.
std::vector<double> receiveDeformers(MessageReader& in, std::size_t vertices, RiggedPart& part, ModelBuilder& builder);

void sendClips(const aiScene& scene, const AssimpNodes& nodes, MessageWriter& out);

/// The rig already has its nodes and parts.
void receiveClips(MessageReader& in, Rig& rig);

} // namespace shadelab
