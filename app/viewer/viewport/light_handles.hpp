#pragma once

// Where a light's handles lie in the window.

#include "viewer/viewport/projector.hpp"

#include <optional>
#include <vector>

namespace shadelab::viewer {

/// A light as one pane shows it.
struct LightGizmo {
    /// `hitDistance` is how far a spot's axis goes before it meets a surface, if it does.
    LightGizmo(const Projector& pane, const Light& worldLight, std::optional<double> hitDistance);

    [[nodiscard]] bool hasCone() const { return light.enabled && light.type == LightType::Spot; }

    /// A point on the rim of a spot's cone with this half-angle. `turn` goes round the axis, in radians. At 0 the
    /// point is on the cone's outline as the camera sees it.
    [[nodiscard]] glm::dvec3 rimPoint(double degrees, double turn) const;

    Projector projector;
    Light light;     ///< in world space
    glm::dvec3 aim;  ///< where a spot's cone ends
    glm::dvec3 side; ///< a unit vector across the axis
};

struct LightHandle {
    enum class Kind { Source, Aim, Cutoff, InnerCutoff };

    Kind kind = Kind::Source;
    glm::vec2 place{0};  ///< where it is drawn
    glm::vec2 anchor{0}; ///< where a drag of it starts from, which differs if it had to give way to another handle
};

/// The turn at which a cutoff's handle sits on its rim. The two are opposite, so they never cover each other.
double turnOfRimHandle(LightHandle::Kind kind);

/// A spot's inner cutoff as it takes effect, or 0 if it has none.
double innerCutoffOf(const Light& light);

/// The source's handle comes first, and a selected spot has more. All lie within `reach`, even if what they stand for
/// is outside the picture, and a spot's are kept `spacing` apart.
std::vector<LightHandle> lightHandles(const LightGizmo& gizmo, bool isSelected, const Rect& reach, float spacing);

} // namespace shadelab::viewer
