#pragma once

// These functions convert Assimp's scene to the engine's types and send it. engine/shadelab/io/assimp/ receives it.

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

/// Sends a material, physically based or not, as Phong parameters, followed by its textures' names and embedded data.
void sendMaterial(const aiScene& scene, const aiMaterial& source, MessageWriter& out);

/// The index of the UV set that the material's diffuse map uses.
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
