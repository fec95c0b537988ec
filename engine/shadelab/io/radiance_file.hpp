#pragma once

#include <shadelab/core/float_image.hpp>

#include <string_view>

namespace shadelab {

/// Reads the bytes of a `.hdr` file.
FloatImage decodeRadiance(std::string_view bytes);

/// An image of zeroes. Throws if the size is past the limits.
FloatImage blankWithinLimits(const glm::i64vec2& size, int levels);

} // namespace shadelab
