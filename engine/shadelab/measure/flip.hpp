#pragma once

#include <shadelab/core/image.hpp>

namespace shadelab {

/// LDR-FLIP (Andersson and others, 2020): how much each pixel stands out, from 0 to 1, to someone who flips between two
/// pictures at 67 pixels a degree.
struct Flip {
    Image map; ///< in `heatColor`
    double mean = 0;
};

/// The pictures must be of one size.
Flip flipBetween(const Image& reference, const Image& other);

} // namespace shadelab
