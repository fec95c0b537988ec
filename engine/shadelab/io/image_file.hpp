#pragma once

#include <shadelab/core/api.hpp>
#include <shadelab/core/image.hpp>

#include <filesystem>

namespace shadelab {

/// Reads PNG, JPEG, WebP, TGA, TIFF, DDS, BMP, GIF, PSD, HDR or PNM.
SHADELAB_API Image readImage(const std::filesystem::path& path);

/// The file is written completely or not at all.
SHADELAB_API void writePng(const std::filesystem::path& path, const Image& image);

} // namespace shadelab
