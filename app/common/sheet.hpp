#pragma once

#include "common/font.hpp"

#include <shadelab/measure/comparison.hpp>

#include <climits>

namespace shadelab::app {

/// The choices that the sheets of an animation must share.
struct SheetStyle {
    bool useFlip = false;
    bool showsTimes = true;
    bool mayExceedScale = false; ///< marks the top of the heat maps' scale with a plus sign
    int margin = INT_MAX;        ///< the columns cut from each side of a picture
    int fullLevels = 1;          ///< the difference at the top of the scale

    /// Narrows the margin and widens the scale until this comparison fits. It must be called at least once.
    void makeRoomFor(const Comparison& sheet);
};

/// Lays out a comparison sheet: each mode's label and picture, and under it a heat map of its difference from the
/// reference. All heat maps share one scale.
Image drawSheet(const Comparison& sheet, bool useFlip);
Image drawSheet(const Comparison& sheet, const SheetStyle& style, const Font& font);

} // namespace shadelab::app
