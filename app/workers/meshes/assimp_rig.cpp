#include "meshes/assimp.hpp"

#include <shadelab/core/limits.hpp>

#include <assimp/scene.h>
#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace shadelab {
namespace {

glm::dmat4 matrixOf(const aiMatrix4x4& matrix) {
    return glm::transpose(glm::make_mat4(matrix[0]));
}

template <class AnyKey, class Components>
SentTrack trackOf(Track::Target target, Index node, std::span<AnyKey> keys, double ticksPerSecond,
                  const Components& componentsOf) {
    SentTrack track{target, node};
    for (const AnyKey& key : keys) {
        const auto components = componentsOf(key.mValue);
        track.curves.resize(components.size());
        for (std::size_t i = 0; i < components.size(); ++i)
            track.curves[i].push_back({key.mTime / ticksPerSecond, components.at(i)});
    }
    return track;
}

void addMorphTracks(const aiMeshMorphAnim& morph, Index node, double ticksPerSecond, std::vector<SentTrack>& tracks) {
    std::map<Index, Curve> curves;
    for (const aiMeshMorphKey& key : std::span{morph.mKeys, morph.mNumKeys}) {
        for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i)
            curves[key.mValues[i]].push_back({key.mTime / ticksPerSecond, static_cast<float>(key.mWeights[i])});
    }
    for (const auto& [channel, curve] : curves) tracks.push_back({Track::Target::Weight, node, channel, {curve}});
}

std::vector<SentTrack> tracksOf(const aiAnimation& animation, const AssimpNodes& nodes) {
    constexpr double defaultTicksPerSecond = 25; // Assimp gives 0 if the file states no rate
    const double ticksPerSecond = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : defaultTicksPerSecond;
    const auto xyz = [](const aiVector3D& v) { return std::array{v.x, v.y, v.z}; };
    const auto xyzw = [](const aiQuaternion& q) { return std::array{q.x, q.y, q.z, q.w}; };
    std::vector<SentTrack> tracks;
    for (const aiNodeAnim* keys : std::span{animation.mChannels, animation.mNumChannels}) {
        const auto node = nodes.named.find(keys->mNodeName.C_Str());
        if (node == nodes.named.end()) continue;
        tracks.push_back(trackOf(Track::Target::Translation, node->second,
                                 std::span{keys->mPositionKeys, keys->mNumPositionKeys}, ticksPerSecond, xyz));
        tracks.push_back(trackOf(Track::Target::Orientation, node->second,
                                 std::span{keys->mRotationKeys, keys->mNumRotationKeys}, ticksPerSecond, xyzw));
        tracks.push_back(trackOf(Track::Target::Scale, node->second,
                                 std::span{keys->mScalingKeys, keys->mNumScalingKeys}, ticksPerSecond, xyz));
    }
    for (const aiMeshMorphAnim* morph : std::span{animation.mMorphMeshChannels, animation.mNumMorphMeshChannels}) {
        const std::string name = morph->mName.C_Str();
        // Assimp's FBX importer appends '*' and the mesh's index to the node's name.
        const auto node = nodes.named.find(name.substr(0, name.rfind('*')));
        if (node != nodes.named.end()) addMorphTracks(*morph, node->second, ticksPerSecond, tracks);
    }
    std::erase_if(tracks, [](const SentTrack& track) { return track.curves.empty(); });
    return tracks;
}

} // namespace

AssimpNodes::AssimpNodes(const aiScene& scene) : sources{scene.mRootNode}, nodes(1) {
    for (Index index = 0; index < sources.size(); ++index) {
        if (sources.size() > limits::instances) fail("it has more nodes than the limit of {}", limits::instances);
        const aiNode& source = *sources[index];
        nodes[index].matrix = matrixOf(source.mTransformation);
        named.emplace(source.mName.C_Str(), index);
        for (const aiNode* child : std::span{source.mChildren, source.mNumChildren}) {
            sources.push_back(child);
            nodes.push_back({.parent = index});
        }
    }
}

void sendDeformers(const aiMesh& mesh, const AssimpNodes& nodes, MessageWriter& out) {
    std::vector<Joint> joints;
    std::vector<Influence> influences;
    for (const aiBone* bone : std::span{mesh.mBones, mesh.mNumBones}) {
        const auto node = nodes.named.find(bone->mName.C_Str());
        if (node == nodes.named.end()) continue;
        for (const aiVertexWeight& weight : std::span{bone->mWeights, bone->mNumWeights})
            influences.push_back({weight.mVertexId, static_cast<Index>(joints.size()), weight.mWeight});
        joints.push_back({node->second, matrixOf(bone->mOffsetMatrix)});
    }
    out(joints, influences, mesh.mNumBones - joints.size(), std::size_t{mesh.mNumAnimMeshes});
    for (const aiAnimMesh* target : std::span{mesh.mAnimMeshes, mesh.mNumAnimMeshes}) {
        BlendShape shape;
        const unsigned vertexCount = target->HasPositions() ? std::min(target->mNumVertices, mesh.mNumVertices) : 0;
        for (Index i = 0; i < vertexCount; ++i) {
            const aiVector3D delta = target->mVertices[i] - mesh.mVertices[i];
            if (delta == aiVector3D{}) continue;
            shape.vertices.push_back(i);
            shape.positionDeltas.emplace_back(delta.x, delta.y, delta.z);
        }
        out(double{target->mWeight}, shape.vertices, shape.positionDeltas);
    }
}

void sendClips(const aiScene& scene, const AssimpNodes& nodes, MessageWriter& out) {
    out(std::size_t{scene.mNumAnimations});
    for (const aiAnimation* animation : std::span{scene.mAnimations, scene.mNumAnimations}) {
        const std::vector<SentTrack> tracks = tracksOf(*animation, nodes);
        out(std::string{animation->mName.C_Str()}, tracks.size());
        for (const SentTrack& track : tracks) out(track.target, track.index, track.channel, track.curves);
    }
}

} // namespace shadelab
