#pragma once

#include "viewer/viewport/transform_handles.hpp"

#include <string>

namespace shadelab::viewer {

/// Works out an object's transform from a drag of one of its handles. Every result is measured from where the drag
/// began, so rounding errors do not add up, and coming back there restores the transform exactly.
class TransformDrag {
public:
    TransformDrag(const TransformGizmo& gizmo, const TransformHandle& handle, const glm::vec2& pointer);

    /// With `snaps`, the amount is a whole number of steps.
    void moveTo(const glm::vec2& pointer, bool snaps);

    [[nodiscard]] const ObjectTransform& result() const { return result_; }
    /// The gizmo as it was when the drag began.
    [[nodiscard]] const TransformGizmo& start() const { return start_; }
    [[nodiscard]] const TransformHandle& handle() const { return handle_; }

    /// The amount so far, as text.
    [[nodiscard]] std::string readout() const;
    [[nodiscard]] double degrees() const { return degrees_; }
    [[nodiscard]] double factor() const { return factor_; }
    /// The unit vector from the pivot to where a ring was grabbed.
    [[nodiscard]] glm::dvec3 grabbedSpoke() const { return spokeAt(pressed_); }

private:
    [[nodiscard]] double alongAxis(const glm::vec2& pointer) const;
    [[nodiscard]] glm::dvec3 inPlane(const glm::vec2& pointer) const;
    [[nodiscard]] glm::dvec3 spokeAt(const glm::vec2& pointer) const;
    [[nodiscard]] double degreesTo(const glm::vec2& pointer) const;
    [[nodiscard]] double translationStep() const;

    void translateTo(const glm::vec2& pointer, bool snaps);
    void rotateTo(const glm::vec2& pointer, bool snaps);
    void scaleTo(const glm::vec2& pointer, bool snaps);
    void keepPivot();

    TransformGizmo start_;
    TransformHandle handle_;
    glm::dvec3 direction_;
    glm::vec2 pressed_;
    ObjectTransform result_;
    double sweptDegrees_ = 0; ///< not rounded, and counting whole turns
    double degrees_ = 0;
    double factor_ = 1;
};

} // namespace shadelab::viewer
