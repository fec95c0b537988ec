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
    const double ticks = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : 25;
    const auto xyz = [](const aiVector3D& v) { return std::array{v.x, v.y, v.z}; };
    const auto xyzw = [](const aiQuaternion& q) { return std::array{q.x, q.y, q.z, q.w}; };
    std::vector<SentTrack> tracks;
    for (const aiNodeAnim* keys : std::span{animation.mChannels, animation.mNumChannels}) {
        const auto node = nodes.named.find(keys->mNodeName.C_Str());
        if (node == nodes.named.end()) continue;
        tracks.push_back(trackOf(Track::Target::Translation, node->second,
                                 std::span{keys->mPositionKeys, keys->mNumPositionKeys}, ticks, xyz));
        tracks.push_back(trackOf(Track::Target::Orientation, node->second,
                                 std::span{keys->mRotationKeys, keys->mNumRotationKeys}, ticks, xyzw));
        tracks.push_back(trackOf(Track::Target::Scale, node->second,
                                 std::span{keys->mScalingKeys, keys->mNumScalingKeys}, ticks, xyz));
    }
    for (const aiMeshMorphAnim* morph : std::span{animation.mMorphMeshChannels, animation.mNumMorphMeshChannels}) {
        const std::string name = morph->mName.C_Str();
        const auto node = nodes.named.find(name.substr(0, name.rfind('*'))); // FBX's have the mesh's number after it
        if (node != nodes.named.end()) addMorphTracks(*morph, node->second, ticks, tracks);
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
        for (Index i = 0; target->HasPositions() && i < std::min(target->mNumVertices, mesh.mNumVertices); ++i) {
            const aiVector3D move = target->mVertices[i] - mesh.mVertices[i];
            if (move == aiVector3D{}) continue;
            shape.vertices.push_back(i);
            shape.positionDeltas.emplace_back(move.x, move.y, move.z);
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
