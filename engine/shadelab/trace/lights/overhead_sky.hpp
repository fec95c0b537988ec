#pragma once

#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/trace/math.hpp>

#include <array>
#include <vector>

namespace shadelab::trace {

/// The upper half of an environment map, as it lights a horizontal plane. Each colour channel is a 2D distribution in
/// proportion to its radiance times the cosine. Directions are in the map's own space.
class OverheadSky {
public:
    OverheadSky(const Sky& sky, bool decodeSrgb);

    /// The irradiance divided by pi, which is the radiance of a white diffuse plane.
    [[nodiscard]] const Vec& irradiance() const { return irradiance_; }

    /// A direction above the horizon. The channel's irradiance must not be 0.
    [[nodiscard]] Vec sample(int channel, glm::dvec2 u) const;

    /// Each channel's pdf of a direction above the horizon, divided by that of a cosine distribution.
    [[nodiscard]] Vec relativePdf(const Vec& direction) const;

private:
    struct Distribution {
        std::vector<double> conditionalCdfs; ///< over the texels of each row, unnormalised
        std::vector<double> marginalCdf;     ///< over the rows, unnormalised
    };

    FloatImage map_;
    std::array<Distribution, 3> channels_;
    Vec irradiance_{0};
};

} // namespace shadelab::trace
