#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/environment/sky.hpp>

namespace shadelab {

/// Reads an equirectangular image, and mends what would spoil every pixel that it lights.
Sky readSky(const Path& path);

} // namespace shadelab
