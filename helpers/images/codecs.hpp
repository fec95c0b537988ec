#pragma once

#include "serve.hpp"

#include <shadelab/core/float_image.hpp>

namespace shadelab {

/// These two write the width, the height and the pixels.
void decodeWebp(std::string_view bytes, MessageWriter& out, const Allowance& allow);
void decodeWithStb(std::string_view bytes, MessageWriter& out, const Allowance& allow);

FloatImage decodeDeepPng(std::string_view text, const Allowance& allow);
FloatImage decodeExr(std::string_view bytes, const Allowance& allow);
std::string encodeExr(const FloatImage& image);

/// An image of zeroes, with the time to fill it. Throws if the size is past the limits.
FloatImage blankImage(const glm::i64vec2& size, int levels, const Allowance& allow);

} // namespace shadelab
