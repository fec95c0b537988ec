#pragma once

#include <shadelab/core/image.hpp>

#include <string>
#include <string_view>

namespace shadelab {

Image decodeImage(std::string_view bytes);

/// RGB if the image is opaque, else RGBA.
std::string encodePng(const Image& image);

} // namespace shadelab
