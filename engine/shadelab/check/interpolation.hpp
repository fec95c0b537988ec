#pragma once

#include <shadelab/check/rig.hpp>

namespace shadelab::check {

/// What a program does with the normals of a triangle's corners.
enum class NormalUse {
    Unknown,      ///< no lit, finite pixel could tell
    PerFace,      ///< it reads one corner's normal, or derives the face's
    PerVertex,    ///< it lights the corners, and interpolates the result
    Normalized,   ///< it lights each pixel, with the interpolated normal made a unit vector again
    Unnormalized, ///< it lights each pixel, with the interpolated normal as it is
};

NormalUse measureNormalUse(const Rig& rig);

} // namespace shadelab::check
