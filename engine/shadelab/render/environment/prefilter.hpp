#pragma once

// Prefilters an environment map for image-based lighting. shaders/scene/environment.glsl describes the layers.

#include <shadelab/core/float_image.hpp>

#include <vector>

namespace shadelab::render {

inline constexpr int prefilteredLayers = 10;
inline constexpr glm::ivec2 prefilteredLayerSize{1024, 512};

/// A kernel's spread is 1 minus its mean cosine. For a narrow kernel, that is its variance in radians squared.
double spreadOfLayer(int layer);

/// The fractional layer at which linear interpolation between two layers has this spread.
double layerOfSpread(double spread);

/// The convolution is exact rather than importance sampled, so that a small sun is never missed.
std::vector<FloatImage> prefilteredEnvironment(const FloatImage& sky);

} // namespace shadelab::render
