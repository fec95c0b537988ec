#pragma once

#include <shadelab/check/rig.hpp>

namespace shadelab::check {

/// Where the camera and the light stand over a point of a surface, in degrees.
struct Angles {
    double view;        ///< from the normal
    double light;       ///< from the normal; beyond 90 the light is behind the surface
    double azimuth = 0; ///< of the light: 0 is across from the camera, as for a mirror, and 180 is on its side

    [[nodiscard]] glm::dvec3 normal() const { return directionAround({0, 0, 1}, view, 0); }
    [[nodiscard]] glm::dvec3 toLight() const { return directionAround(normal(), light, azimuth); }
};

inline constexpr double sideways = 90;
/// An angle that puts the light behind the surface, but not exactly opposite the normal.
inline constexpr double straightBehind = 177;

/// The shot of the one point that the angles describe.
Shot shotAt(const Angles& angles);

/// Measures the light that leaves one point, as a gonioreflectometer does. The light keeps its distance, so any
/// attenuation is constant. While only the light moves, so are the ambient term, a rim and fog.
///
/// It undoes the program's gamma or tone map, whose curve it finds by dimming the light, so that readings can be
/// subtracted and compared. A reading is the mean of the three channels, and is NaN if the pixel is not measurable.
class Photometer {
public:
    /// The rig must outlive it.
    explicit Photometer(const Rig& rig);

    [[nodiscard]] double read(const Shot& shot) const;
    [[nodiscard]] double read(const Angles& angles) const { return read(shotAt(angles)); }
    [[nodiscard]] double readWithoutSpecular(const Angles& angles) const;

    /// Whether the light adds clearly more to the second of two shots of one point.
    [[nodiscard]] bool brightens(const Shot& first, const Shot& second) const;

private:
    /// One channel's output, and the linear value that gave it.
    struct Step {
        double output;
        double linear;
    };

    [[nodiscard]] double linearized(int channel, double output) const;

    const Rig& rig_;
    std::array<std::vector<Step>, 3> curves_; ///< each increases strictly; empty for a linear channel
};

} // namespace shadelab::check
