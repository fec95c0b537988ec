#pragma once

#include <shadelab/trace/math.hpp>

#include <optional>
#include <vector>

namespace shadelab::trace {

/// The light that arrives along the ray through a pixel's centre.
struct PixelProbe {
    Vec direct{0};                       ///< radiance with no bounces, premultiplied by `coverage`
    Vec total{0};                        ///< radiance with all bounces, premultiplied by `coverage`
    double coverage = 0;                 ///< the fraction of the paths that did not show the background
    std::optional<Vec> skyRadiance;      ///< behind all surfaces, if the sky is visible
    std::vector<double> lightVisibility; ///< for each of the input's lights, from 0 to 1
};

} // namespace shadelab::trace
