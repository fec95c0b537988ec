#pragma once

#include <shadelab/check/laws/laws.hpp>

namespace shadelab::check {

/// The width and height of the pictures that show a broken law.
inline constexpr int pictureSide = 320;
/// A slate blue, from which even a black surface stands out.
inline constexpr glm::vec3 pictureBackground{0.17F, 0.2F, 0.26F};

/// Draws the exhibit for a person to look at: larger than it was measured, anti-aliased, and with its mark.
Picture drawExhibit(const Rig& rig, const Exhibit& exhibit);

} // namespace shadelab::check
