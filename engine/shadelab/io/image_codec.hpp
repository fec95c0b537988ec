#pragma once

#include <shadelab/core/image.hpp>

#include <string>
#include <string_view>

namespace shadelab {

bool isWebp(std::string_view bytes);
bool isTiff(std::string_view bytes);

Image decodeImage(std::string_view bytes);

/// Accepts PNG, JPEG and WebP by their signatures alone. Anything else is decoded in full, and throws if that fails.
void checkImageHeader(std::string_view bytes);

/// RGB if the image is opaque, else RGBA.
std::string encodePng(const Image& image);

/// For a small picture that must take few bytes. It must not be empty, nor larger than WebP's 16,383 pixels a side.
std::string encodeLossyWebp(const Image& image);

} // namespace shadelab
