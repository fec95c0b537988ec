#pragma once

// Serialisation that the worker and the engine share. Each template sends with a MessageWriter and receives with a
// MessageReader, so the two sides agree on the order of the fields.

#include <shadelab/core/message.hpp>
#include <shadelab/scene/animation/rig.hpp>

namespace shadelab {

template <class Message, class AnyMesh>
void transferMesh(Message& message, AnyMesh& mesh) {
    message(mesh.origin, mesh.faceStarts, mesh.positions.indices, mesh.positions.values, mesh.normals.values,
            mesh.uvs.values, mesh.colors.values);
}

template <class Message, class AnyMaterial>
void transferMaterialValues(Message& message, AnyMaterial& material) {
    message(material.name, material.values.ka, material.values.kd, material.values.ks, material.values.ke,
            material.values.shininess, material.values.opacity, material.values.encoded, material.values.metallic,
            material.values.authoredRoughness);
}

/// An animation track as the worker sends it. `index` is always a node's. For a blend weight's track, the engine finds
/// the weights from that node's parts and from `channel`.
struct SentTrack {
    Track::Target target{};
    Index index = 0;
    Index channel = 0;
    std::vector<Curve> curves;
};

} // namespace shadelab
