#pragma once

#include <shadelab/geometry/mesh.hpp>

#include <glm/gtc/quaternion.hpp>

#include <optional>

namespace shadelab {

/// A place in a model's hierarchy. Its parts are FBX's, of which the other formats use a few:
///
///     translation · rotationOffset · rotationPivot · orientation · angles · postRotation⁻¹ · rotationPivot⁻¹
///                 · scaleOffset · scalePivot · scale · scalePivot⁻¹
struct Node {
    /// How its parent's scale reaches it.
    enum class Inheritance {
        Matrix,  ///< as a product of matrices, which can shear
        Scale,   ///< along the node's own axes
        Without, ///< only as far as it moves the node: Maya's "segment scale compensate"
    };

    Index parent = noIndex; ///< an earlier node
    glm::dvec3 translation{0};
    glm::dquat orientation{1, 0, 0, 0}; ///< FBX's pre-rotation
    glm::dvec3 angles{0};               ///< degrees about X, Y and Z
    glm::ivec3 order{0, 1, 2};          ///< the axes that they turn about, the first first
    glm::dquat postRotation{1, 0, 0, 0};
    glm::dvec3 scale{1};
    glm::dvec3 rotationOffset{0};
    glm::dvec3 rotationPivot{0};
    glm::dvec3 scaleOffset{0};
    glm::dvec3 scalePivot{0};
    std::optional<glm::dmat4> matrix; ///< in place of all the above
    Inheritance inheritance = Inheritance::Matrix;
    double visibility = 1; ///< hidden at 0
    bool inheritsVisibility = true;
};

struct PlacedNode {
    glm::dmat4 fileFromNode{1};
    bool visible = true;
};

std::vector<PlacedNode> placeNodes(std::span<const Node> nodes);

/// Turns the node's matrix, if it has one, into a translation, an orientation and a scale, which a clip can change.
void splitMatrix(Node& node);

glm::dquat orientationOf(const glm::dvec3& angles, const glm::ivec3& order = {0, 1, 2});

} // namespace shadelab
