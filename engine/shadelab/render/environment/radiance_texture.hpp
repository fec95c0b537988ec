#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/gl/handles.hpp>

#include <vector>

namespace shadelab::render {

/// An equirectangular HDR texture in RGB9_E5, which takes four bytes a texel.
struct RadianceTexture {
    gl::Texture texture;
    float scale = 1; ///< radiance is a texel times this, which is chosen so that the brightest texel fits the format
};

/// A 2D texture of these mipmap levels, from the largest.
RadianceTexture mipmappedRadianceTexture(std::vector<FloatImage> levels);

/// A 3D texture of these layers, of which the last must hold the brightest texel.
RadianceTexture layeredRadianceTexture(std::vector<FloatImage> layers);

} // namespace shadelab::render
