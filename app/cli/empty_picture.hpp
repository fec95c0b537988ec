#pragma once

#include <shadelab/render/pipeline.hpp>

namespace shadelab::cli {

/// Whether every pixel is the same.
bool isBlank(const Image& picture);
bool isBlank(const FloatImage& picture);

/// If the scene's picture shows none of the model, adds the problems that `info` finds to the pipeline's warnings.
void explainIfEmpty(render::Pipeline& pipeline, const Scene& scene, bool pictureIsBlank);

} // namespace shadelab::cli
