#pragma once

#include "viewer/viewport/light_handles.hpp"

#include <optional>

namespace shadelab::viewer {

/// Works out a light's settings from a drag of one of its handles. Every result is measured from where the drag began.
class LightDrag {
public:
    /// `stored` is the light as the scene has it, in the space that `worldFromOwn` takes to the world.
    LightDrag(LightGizmo gizmo, const LightHandle& handle, const glm::vec2& pointer, const Light& stored,
              const glm::dmat4& worldFromOwn);

    /// Where in the window the handle is taken by a pointer at this place.
    [[nodiscard]] glm::vec2 anchorFor(const glm::vec2& pointer) const { return handle_.anchor + pointer - pressed_; }

    /// `surfaceDepth` is the depth of the surface that the picture shows at `anchorFor(pointer)`, if there is one.
    /// With `snaps`, a cutoff is a whole number of steps.
    void moveTo(const glm::vec2& pointer, std::optional<double> surfaceDepth, bool snaps);

    [[nodiscard]] const Light& before() const { return before_; }
    [[nodiscard]] const Light& result() const { return result_; }
    /// The world-space point that a spot is now aimed at.
    [[nodiscard]] const glm::dvec3& aim() const { return aim_; }
    [[nodiscard]] const Rect& picture() const { return start_.projector.picture; }

private:
    [[nodiscard]] double pixelSizeAt(const glm::dvec3& point) const;
    void storeDirection(const glm::dvec3& worldDirection);
    void moveSource(const glm::dvec2& pixels);
    void turnDirectional(const glm::dvec2& pixels);
    void aimAt(const glm::vec2& place, std::optional<double> surfaceDepth);
    [[nodiscard]] double cutoffNearest(const glm::vec2& place, bool snaps) const;

    LightGizmo start_;
    LightHandle handle_;
    glm::vec2 pressed_;
    glm::dmat4 ownFromWorld_;
    Light before_;
    Light result_;
    glm::dvec3 aim_;
};

} // namespace shadelab::viewer
