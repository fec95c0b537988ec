#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/environment/sky.hpp>

namespace shadelab {

/// Reads an equirectangular environment map. NaN, infinite and negative texels are repaired, because they would spoil
/// every pixel that they light.
Sky readSky(const Path& path);

} // namespace shadelab
