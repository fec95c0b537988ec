#pragma once

#include <shadelab/measure/comparison.hpp>

namespace shadelab::app {

/// Lays out a comparison sheet: each mode's label and picture, and under it a heat map of its difference from the
/// reference. All heat maps share one scale.
Image drawSheet(const Comparison& sheet, bool useFlip);

} // namespace shadelab::app
