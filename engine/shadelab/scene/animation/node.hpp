#pragma once

#include <shadelab/geometry/mesh.hpp>

#include <glm/gtc/quaternion.hpp>

#include <optional>

namespace shadelab {

/// A node of a model's transform hierarchy. Its local transform follows FBX, and other formats use only some factors:
///
///     translation · rotationOffset · rotationPivot · orientation · angles · postRotation⁻¹ · rotationPivot⁻¹
///                 · scaleOffset · scalePivot · scale · scalePivot⁻¹
struct Node {
    /// How the node inherits its parent's scale.
    enum class Inheritance {
        Matrix,                 ///< as a product of matrices, which can shear
        Scale,                  ///< along the node's own axes
        SegmentScaleCompensate, ///< it scales only the node's translation: Maya's "segment scale compensate"
    };

    Index parent = noIndex; ///< parents come before their children
    glm::dvec3 translation{0};
    glm::dquat orientation{1, 0, 0, 0}; ///< FBX's pre-rotation
    glm::dvec3 angles{0};               ///< Euler angles about X, Y and Z, in degrees
    glm::ivec3 order{0, 1, 2};          ///< the axes of the Euler rotations, in the order they are applied
    glm::dquat postRotation{1, 0, 0, 0};
    glm::dvec3 scale{1};
    glm::dvec3 rotationOffset{0};
    glm::dvec3 rotationPivot{0};
    glm::dvec3 scaleOffset{0};
    glm::dvec3 scalePivot{0};
    std::optional<glm::dmat4> matrix; ///< if present, it replaces all of the factors above
    Inheritance inheritance = Inheritance::Matrix;
    double visibility = 1; ///< hidden at 0
    bool inheritsVisibility = true;
};

struct PlacedNode {
    glm::dmat4 fileFromNode{1};
    bool visible = true;
};

/// Computes each node's global transform and visibility.
std::vector<PlacedNode> placeNodes(std::span<const Node> nodes);

/// Decomposes the node's matrix, if it has one, into a translation, an orientation and a scale that a clip can animate.
void decomposeMatrix(Node& node);

/// Converts Euler angles in degrees to a quaternion. `order` lists the axes in the order they are applied.
glm::dquat orientationOf(const glm::dvec3& angles, const glm::ivec3& order = {0, 1, 2});

} // namespace shadelab
