#pragma once

#include <shadelab/check/laws/laws.hpp>

namespace shadelab::check {

/// The width and height of the pictures that show a broken law.
inline constexpr int pictureSide = 320;

/// Draws the exhibit for a person to look at: larger than it was measured, anti-aliased, and with its mark.
Picture drawExhibit(const Rig& rig, const Exhibit& exhibit);

} // namespace shadelab::check
