#pragma once

#include <shadelab/core/image.hpp>

namespace shadelab {

/// LDR-FLIP (Andersson et al., 2020): the perceived error of each pixel, from 0 to 1, for a viewer who alternates
/// between two images at 67 pixels per degree.
struct Flip {
    Image map; ///< the errors, coloured by `heatColor`
    double mean = 0;
};

/// The images must have the same size.
Flip flipBetween(const Image& reference, const Image& other);

} // namespace shadelab
