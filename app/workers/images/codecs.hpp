#pragma once

#include "serve.hpp"

#include <shadelab/core/float_image.hpp>
#include <shadelab/core/image.hpp>

namespace shadelab {

/// These two write the width, the height and the 8-bit RGBA pixels to `out`.
void decodeWebp(std::string_view bytes, MessageWriter& out, const Allowance& allow);
void decodeWithStb(std::string_view bytes, MessageWriter& out, const Allowance& allow);

Image decodeTiff(std::string_view bytes, const Allowance& allow);
Image decodeDds(std::string_view bytes, const Allowance& allow);

/// "Deep" refers to bit depth: these keep samples of more than 8 bits.
FloatImage decodeHighBitDepthTiff(std::string_view bytes, const Allowance& allow);
FloatImage decodeHighBitDepthPng(std::string_view text, const Allowance& allow);

FloatImage decodeExr(std::string_view bytes, const Allowance& allow);
std::string encodeExr(const FloatImage& image);

/// Throws if a side is 0, or past the limit.
void checkImageSize(const glm::i64vec2& size);

/// Each returns an image of zeroes, and raises the worker's time and memory limits so that it can be filled. They throw
/// if the size is past the limits.
Image blankBitmap(const glm::i64vec2& size, const Allowance& allow);
FloatImage blankImage(const glm::i64vec2& size, int levels, const Allowance& allow);

} // namespace shadelab
