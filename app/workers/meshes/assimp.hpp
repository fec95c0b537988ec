#pragma once

// Each sends a part of Assimp's scene as our own values. engine/shadelab/io/assimp/ receives them.

#include "serve.hpp"

#include <shadelab/core/files.hpp>
#include <shadelab/io/assimp/transfer.hpp>

#include <map>

struct aiMaterial;
struct aiMesh;
struct aiNode;
struct aiScene;

namespace shadelab {

void sendScene(const Path& file, MessageWriter& out, const Allowance& allow);

/// Turns a material, physically based or not, into Phong's numbers, and names its images.
void sendMaterial(const aiScene& scene, const aiMaterial& source, MessageWriter& out);

/// The set of texture coordinates that its diffuse map reads.
unsigned uvSetOf(const aiMaterial& source);

/// A scene's nodes, parents first.
struct AssimpNodes {
    explicit AssimpNodes(const aiScene& scene);

    std::vector<const aiNode*> sources;
    std::vector<Node> nodes;
    std::map<std::string, Index> named;
};

void sendDeformers(const aiMesh& mesh, const AssimpNodes& nodes, MessageWriter& out);
void sendClips(const aiScene& scene, const AssimpNodes& nodes, MessageWriter& out);

} // namespace shadelab
