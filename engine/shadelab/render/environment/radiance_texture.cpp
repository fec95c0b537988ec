#include <shadelab/gl/texture.hpp>
#include <shadelab/render/environment/radiance_texture.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

/// Divides the images by the least power of two that makes the brightest of them fit RGB9_E5, and returns it.
float fitToSharedExponent(std::vector<FloatImage>& images, const FloatImage& brightestImage) {
    constexpr float maxStored = 65000; // the format ends at 65408
    float brightest = 1e-20F;
    for (const glm::vec4& texel : brightestImage.pixels) brightest = std::max({brightest, texel.r, texel.g, texel.b});
    const float scale = std::exp2(std::ceil(std::log2(brightest / maxStored)));
    for (FloatImage& image : images) {
        for (glm::vec4& texel : image.pixels) texel *= 1 / scale;
    }
    return scale;
}

} // namespace

RadianceTexture mipmappedRadianceTexture(std::vector<FloatImage> levels) {
    const float scale = fitToSharedExponent(levels, levels.front());
    gl::Texture texture = gl::makeFloatTexture(GL_TEXTURE_2D, GL_RGB9_E5, {levels[0].size, 1}, nullptr, true);
    for (std::size_t i = 0; i < levels.size(); ++i) {
        glTexImage2D(GL_TEXTURE_2D, static_cast<GLint>(i), GL_RGB9_E5, levels[i].size.x, levels[i].size.y, 0, GL_RGBA,
                     GL_FLOAT, levels[i].pixels.data());
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return {.texture = std::move(texture), .scale = scale};
}

RadianceTexture layeredRadianceTexture(std::vector<FloatImage> layers) {
    const float scale = fitToSharedExponent(layers, layers.back());
    const glm::ivec2 size = layers[0].size;
    gl::Texture texture = gl::makeFloatTexture(GL_TEXTURE_3D, GL_RGB9_E5, {size, layers.size()}, nullptr, true);
    for (std::size_t i = 0; i < layers.size(); ++i) {
        glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, static_cast<GLint>(i), size.x, size.y, 1, GL_RGBA, GL_FLOAT,
                        layers[i].pixels.data());
    }
    return {.texture = std::move(texture), .scale = scale};
}

} // namespace shadelab::render
