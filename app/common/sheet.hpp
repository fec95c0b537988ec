#pragma once

#include <shadelab/measure/comparison.hpp>

namespace shadelab::app {

/// Each mode under its label, over a heat map of its difference from the reference, all on one scale.
Image drawSheet(const Comparison& sheet, bool mapsFlip);

} // namespace shadelab::app
