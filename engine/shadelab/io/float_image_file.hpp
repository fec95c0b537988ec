#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/float_image.hpp>

namespace shadelab {

/// Reads OpenEXR and every format that `readImage` does, at the file's own precision. PSD and PNM are the exceptions,
/// and are reduced to 8 bits.
FloatImage readFloatImage(const Path& path);

/// Throws if this build has no OpenEXR.
void requireExrWriter();

/// An OpenEXR file of 32-bit floats.
std::string exrBytesOf(const FloatImage& image);

/// Writes 32-bit floats. The file is written completely or not at all.
void writeExr(const Path& path, const FloatImage& image);

} // namespace shadelab
