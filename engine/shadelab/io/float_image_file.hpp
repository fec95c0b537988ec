#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/float_image.hpp>

namespace shadelab {

/// Reads OpenEXR, and all that `readImage` does, at the file's own precision, except that PSD and PNM are cut to 8
/// bits.
FloatImage readFloatImage(const Path& path);

/// In 32-bit floats, whole or not at all.
void writeExr(const Path& path, const FloatImage& image);

} // namespace shadelab
