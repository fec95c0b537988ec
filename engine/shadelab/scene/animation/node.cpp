#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation/node.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab {
namespace {

/// A node's transform with its scale kept apart, since a child may take that in another way.
struct Split {
    glm::dmat4 unscaled{1};
    glm::dvec3 scale{1};
    glm::dvec3 inherited{1}; ///< the part of `scale` that came from above
};

Split localOf(const Node& node) {
    if (node.matrix) return {*node.matrix};
    const glm::dquat turn =
        node.orientation * orientationOf(node.angles, node.order) * glm::conjugate(node.postRotation);
    const glm::dvec3 pivoted = node.scaleOffset + node.scalePivot - node.scale * node.scalePivot - node.rotationPivot;
    glm::dmat4 unscaled = glm::mat4_cast(turn);
    unscaled[3] = {node.translation + node.rotationOffset + node.rotationPivot + turn * pivoted, 1};
    return {unscaled, node.scale};
}

} // namespace

glm::dquat orientationOf(const glm::dvec3& angles, const glm::ivec3& order) {
    glm::dquat turn{1, 0, 0, 0};
    for (const int axis : {order.x, order.y, order.z}) {
        if (angles[axis] != 0) turn = glm::angleAxis(glm::radians(angles[axis]), glm::dmat3{1}[axis]) * turn;
    }
    return turn;
}

void splitMatrix(Node& node) {
    if (!node.matrix) return;
    const glm::dmat3 linear{*node.matrix};
    const glm::dmat3 turn = rotationOf(linear);
    node.translation = (*node.matrix)[3];
    node.orientation = glm::quat_cast(turn);
    for (int axis = 0; axis < 3; ++axis) node.scale[axis] = glm::dot(turn[axis], linear[axis]);
    node.matrix.reset();
}

std::vector<PlacedNode> placeNodes(std::span<const Node> nodes) {
    std::vector<PlacedNode> placed(nodes.size());
    std::vector<Split> splits(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = nodes[i];
        Split& own = splits[i] = localOf(node);
        if (node.parent != noIndex && node.inheritance == Node::Inheritance::Matrix) {
            own.unscaled = placed[node.parent].fileFromNode * own.unscaled;
        } else if (node.parent != noIndex) {
            const Split& parent = splits[node.parent];
            own.inherited = node.inheritance == Node::Inheritance::Scale ? parent.scale : parent.inherited;
            own.scale *= own.inherited;
            own.unscaled[3] *= glm::dvec4{parent.scale, 1};
            own.unscaled = parent.unscaled * own.unscaled;
        }
        const bool parentHides = node.parent != noIndex && node.inheritsVisibility && !placed[node.parent].visible;
        placed[i] = {glm::scale(own.unscaled, own.scale), node.visibility > 0 && !parentHides};
    }
    return placed;
}

} // namespace shadelab
