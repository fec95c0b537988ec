#include <shadelab/scene/animation/rig.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace shadelab {
namespace {

void applyTrack(const Track& track, double time, std::span<Node> nodes, std::span<double> weights) {
    const auto set = [&](double& value, std::size_t component = 0) {
        if (const auto& curve = track.curves.at(component)) value = valueAt(*curve, time);
    };
    const auto setVector = [&](glm::dvec3& vector) {
        for (int i = 0; i < 3; ++i) set(vector[i], static_cast<std::size_t>(i));
    };
    switch (track.target) {
    case Track::Target::Translation: setVector(nodes[track.index].translation); break;
    case Track::Target::Angles: setVector(nodes[track.index].angles); break;
    case Track::Target::Orientation: nodes[track.index].orientation = orientationAt(track.curves, time); break;
    case Track::Target::Scale: setVector(nodes[track.index].scale); break;
    case Track::Target::Visibility: set(nodes[track.index].visibility); break;
    case Track::Target::Weight: set(weights[track.index]); break;
    }
}

/// Skins the mesh, and returns the transform from its new positions to the file's space.
/// `unbound` is the transform of vertices that no joint influences.
glm::dmat4 applySkinning(Mesh& mesh, const RiggedPart& rigged, std::span<const PlacedNode> nodes,
                         const glm::dmat4& unbound) {
    std::vector<glm::dmat4> matrices;
    matrices.reserve(rigged.joints->size() + 1);
    for (const Joint& joint : *rigged.joints)
        matrices.push_back(nodes[joint.node].fileFromNode * joint.jointFromNode * rigged.part.transform);
    const auto mirroredCount =
        std::ranges::count_if(matrices, [](const glm::dmat4& m) { return glm::determinant(m) < 0; });
    matrices.push_back(unbound);

    // A large translation would cost the float positions their precision, and a mirroring would turn the faces inside
    // out. Both are therefore factored out into the part's transform: the translation that the first joint gives the
    // mesh's origin, and a mirroring if most joints have one.
    const glm::dmat4 fileFromSkin =
        glm::scale(glm::translate(glm::dmat4{1}, glm::dvec3{matrices[0] * glm::dvec4{mesh.origin, 1}}),
                   {2 * mirroredCount > std::ssize(*rigged.joints) ? -1 : 1, 1, 1});
    const glm::dmat4 skinFromFile = glm::inverse(fileFromSkin);
    for (glm::dmat4& matrix : matrices) matrix = glm::translate(skinFromFile * matrix, mesh.origin);
    mesh.origin = {};
    rigged.skin->apply(mesh, std::span{matrices}.first(matrices.size() - 1), matrices.back());
    return fileFromSkin;
}

} // namespace

void fitRangeToKeys(Clip& clip) {
    clip.start = clip.end = 0;
    bool found = false;
    for (const Track& track : clip.tracks) {
        for (const auto& curve : track.curves) {
            if (!curve) continue;
            clip.start = found ? std::min(clip.start, curve->front().time) : curve->front().time;
            clip.end = found ? std::max(clip.end, curve->back().time) : curve->back().time;
            found = true;
        }
    }
}

std::vector<Part> pose(const Rig& rig, const Clip* clip, double time) {
    std::vector<Node> nodes = rig.nodes;
    std::vector<double> weights = rig.weights;
    if (clip != nullptr) {
        for (const Track& track : clip->tracks) applyTrack(track, time, nodes, weights);
    }
    const std::vector<PlacedNode> placed = placeNodes(nodes);

    std::vector<Part> parts;
    for (const RiggedPart& rigged : rig.parts) {
        if (!placed[rigged.node].visible) continue;
        Part& part = parts.emplace_back(rigged.part);
        glm::dmat4 fileFromMesh = placed[rigged.node].fileFromNode * part.transform;
        const auto partWeights =
            std::span{weights}.subspan(rigged.firstWeight, rigged.channels ? rigged.channels->size() : 0);
        if (rigged.skin || std::ranges::any_of(partWeights, [](double weight) { return weight != 0; })) {
            Mesh mesh = part.geometry->mesh();
            if (rigged.channels) applyBlendShapes(mesh, *rigged.channels, partWeights);
            if (rigged.skin) fileFromMesh = applySkinning(mesh, rigged, placed, fileFromMesh);
            part.geometry = std::make_shared<const Geometry>(std::move(mesh));
        }
        part.transform = rig.modelFromFile * fileFromMesh;
        checkTransform(part);
    }
    return parts;
}

} // namespace shadelab
