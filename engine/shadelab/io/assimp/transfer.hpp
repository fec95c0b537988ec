#pragma once

// The parts of Assimp's scene that the worker sends and the engine receives by the same code.

#include <shadelab/core/message.hpp>
#include <shadelab/scene/animation/rig.hpp>

namespace shadelab {

template <class Message, class AnyMesh>
void transferMesh(Message& message, AnyMesh& mesh) {
    message(mesh.origin, mesh.faceStarts, mesh.positions.indices, mesh.positions.values, mesh.normals.values,
            mesh.uvs.values, mesh.colors.values);
}

template <class Message, class AnyMaterial>
void transferNumbers(Message& message, AnyMaterial& material) {
    message(material.name, material.values.ka, material.values.kd, material.values.ks, material.values.ke,
            material.values.shininess, material.values.opacity, material.values.encoded, material.values.metallic,
            material.values.authoredRoughness);
}

/// A track on its way between the processes. A weight's `index` is its node's, until the engine knows the parts.
struct SentTrack {
    Track::Target target{};
    Index index = 0;
    Index channel = 0;
    std::vector<Curve> curves;
};

} // namespace shadelab
