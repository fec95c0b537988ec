#pragma once

// Where the handles that move, rotate and scale an object lie in the window, and which of them a point is on.

#include "viewer/document/selection.hpp"
#include "viewer/viewport/object_transform.hpp"
#include "viewer/viewport/projector.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace shadelab::viewer {

struct TransformHandle {
    enum class Kind { Center, Axis, Plane, Ring, ViewRing };

    Kind kind = Kind::Center;
    int axis = 0; ///< for a plane or a ring, its normal

    bool operator==(const TransformHandle&) const = default;
};

/// One tool's handles on one object, in one pane.
struct TransformGizmo {
    /// `objectBox` is the object's `untransformedBox`, and `armPixels` is the length of an axis that faces the viewer.
    TransformGizmo(const Projector& pane, TransformTool activeTool, const ObjectTransform& placed,
                   const Bounds& objectBox, float armPixels);

    /// The direction of an axis, or the normal of a plane or a ring. The centre's is towards the camera.
    [[nodiscard]] glm::dvec3 directionOf(const TransformHandle& handle) const;
    /// The cosine between that direction and the line of sight, from 0 to 1.
    [[nodiscard]] double facing(const TransformHandle& handle) const;
    /// A ring's radius in world units.
    [[nodiscard]] double radiusOf(const TransformHandle& ring) const;
    /// The unit vector from the pivot to the point of a ring that is nearest to the viewer.
    [[nodiscard]] glm::dvec3 frontOf(const TransformHandle& ring) const;
    [[nodiscard]] float centerRadius() const;

    Projector projector;
    TransformTool tool;
    ObjectTransform transform;
    Bounds box;
    glm::dvec3 pivot; ///< the box's centre, in world space
    float pixels;
    double arm; ///< `pixels` in world units
};

/// A plane that faces the viewer less than this is too thin to point into.
inline constexpr double minPlaneFacing = 0.2;

/// A handle in window coordinates: the centre's point, an axis's two ends, a plane's corners, or a ring's polyline.
struct HandleShape {
    TransformHandle handle;
    std::vector<glm::vec2> points;
};

/// In the order of drawing. It leaves out an axis that is seen end on, a plane that is seen edge on, and the far side
/// of a ring.
std::vector<HandleShape> handleShapes(const TransformGizmo& gizmo);

std::optional<TransformHandle> transformHandleAt(const TransformGizmo& gizmo, const glm::vec2& point);

/// Such as "Move along X".
std::string transformHandleName(TransformTool tool, const TransformHandle& handle);

} // namespace shadelab::viewer
