#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/float_image.hpp>

namespace shadelab {

/// Reads OpenEXR, and all that `readImage` does, at the file's own precision.
FloatImage readFloatImage(const Path& path);

} // namespace shadelab
