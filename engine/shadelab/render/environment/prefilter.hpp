#pragma once

#include <shadelab/core/float_image.hpp>

namespace shadelab::render {

/// As shaders/scene/environment.glsl describes them.
inline constexpr int prefilteredLayers = 10;
inline constexpr glm::ivec2 prefilteredLayerSize{1024, 512};

/// One less the mean cosine of a layer's kernel, which for a narrow one is its variance.
double spreadOfLayer(int layer);

/// Between the two layers whose blend has this spread.
double layerOfSpread(double spread);

/// Every texel is summed over every other in reach, so that no sun is missed. The layers are of `prefilteredLayerSize`.
std::vector<FloatImage> prefilteredEnvironment(const FloatImage& sky);

} // namespace shadelab::render
