#pragma once

#include <shadelab/core/image.hpp>

#include <string>
#include <string_view>

namespace shadelab {

bool isWebp(std::string_view bytes);
bool isTiff(std::string_view bytes);

Image decodeImage(std::string_view bytes);

/// Takes PNG, JPEG and WebP on their signatures. Decodes anything else, and throws if that fails.
void checkImageHeader(std::string_view bytes);

/// RGB if the image is opaque, else RGBA.
std::string encodePng(const Image& image);

} // namespace shadelab
