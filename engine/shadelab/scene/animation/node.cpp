#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation/node.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab {
namespace {

/// A node's transform with its scale kept separate, because a child may inherit the scale differently from the rest.
struct SplitTransform {
    glm::dmat4 unscaled{1};
    glm::dvec3 scale{1};
    glm::dvec3 inherited{1}; ///< the part of `scale` that came from its ancestors
};

SplitTransform localTransformOf(const Node& node) {
    if (node.matrix) return {*node.matrix};
    const glm::dquat rotation =
        node.orientation * orientationOf(node.angles, node.order) * glm::conjugate(node.postRotation);
    const glm::dvec3 pivotOffset =
        node.scaleOffset + node.scalePivot - node.scale * node.scalePivot - node.rotationPivot;
    glm::dmat4 unscaled = glm::mat4_cast(rotation);
    unscaled[3] = {node.translation + node.rotationOffset + node.rotationPivot + rotation * pivotOffset, 1};
    return {unscaled, node.scale};
}

} // namespace

glm::dquat orientationOf(const glm::dvec3& angles, const glm::ivec3& order) {
    glm::dquat rotation{1, 0, 0, 0};
    for (const int axis : {order.x, order.y, order.z}) {
        if (angles[axis] != 0) rotation = glm::angleAxis(glm::radians(angles[axis]), glm::dmat3{1}[axis]) * rotation;
    }
    return rotation;
}

void decomposeMatrix(Node& node) {
    if (!node.matrix) return;
    const glm::dmat3 linear{*node.matrix};
    const glm::dmat3 rotation = rotationOf(linear);
    node.translation = (*node.matrix)[3];
    node.orientation = glm::quat_cast(rotation);
    for (int axis = 0; axis < 3; ++axis) node.scale[axis] = glm::dot(rotation[axis], linear[axis]);
    node.matrix.reset();
}

std::vector<PlacedNode> placeNodes(std::span<const Node> nodes) {
    std::vector<PlacedNode> placed(nodes.size());
    std::vector<SplitTransform> splits(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = nodes[i];
        SplitTransform& transform = splits[i] = localTransformOf(node);
        if (node.parent != noIndex && node.inheritance == Node::Inheritance::Matrix) {
            transform.unscaled = placed[node.parent].fileFromNode * transform.unscaled;
        } else if (node.parent != noIndex) {
            const SplitTransform& parent = splits[node.parent];
            transform.inherited = node.inheritance == Node::Inheritance::Scale ? parent.scale : parent.inherited;
            transform.scale *= transform.inherited;
            transform.unscaled[3] *= glm::dvec4{parent.scale, 1};
            transform.unscaled = parent.unscaled * transform.unscaled;
        }
        const bool parentHides = node.parent != noIndex && node.inheritsVisibility && !placed[node.parent].visible;
        placed[i] = {glm::scale(transform.unscaled, transform.scale), node.visibility > 0 && !parentHides};
    }
    return placed;
}

} // namespace shadelab
