#include <shadelab/core/fail.hpp>
#include <shadelab/core/memory.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/texture.hpp>

#include <array>

namespace shadelab::gl {
namespace {

using Shape = glsl::SamplerType::Shape;

struct PixelFormat {
    GLint internal;
    GLenum layout;
    GLenum type;
};

PixelFormat formatOf(const glsl::SamplerType& type) {
    if (type.shadow) return {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT};
    if (type.texel == glsl::Type::Base::Int) return {GL_RGBA32I, GL_RGBA_INTEGER, GL_INT};
    if (type.texel == glsl::Type::Base::Uint) return {GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT};
    return {GL_RGBA32F, GL_RGBA, GL_FLOAT};
}

void requireTextureFits(const glsl::SamplerType& type, const glm::ivec3& size) {
    const Capabilities& limits = capabilities();
    int maxSide = limits.maxTextureSize;
    if (type.shape == Shape::Volume) maxSide = limits.max3dTextureSize;
    if (type.shape == Shape::Cube) maxSide = limits.maxCubeMapSize;
    if (type.shape == Shape::Rectangle) maxSide = limits.maxRectangleTextureSize;
    const int maxDepth = type.array ? limits.maxArrayTextureLayers : maxSide;
    if (size.x > maxSide || size.y > maxSide || size.z > maxDepth) {
        fail("this driver cannot make a texture of {}x{}x{}: its limit is {} a side{}", size.x, size.y, size.z, maxSide,
             type.array ? fmt::format(", and {} layers", maxDepth) : "");
    }
}

void uploadLevel(const glsl::SamplerType& type, GLint level, const Texels& texels) {
    std::vector<GLuint> depths;
    if (type.shadow) {
        for (const glm::uvec4& texel : texels.bits) depths.push_back(texel.r);
    }
    const GLuint* words = type.shadow ? depths.data() : &texels.bits[0].x;
    const auto [internal, layout, componentType] = formatOf(type);
    const GLenum target = targetOf(type);
    const glm::ivec3 size = texels.size;
    if (target == GL_TEXTURE_CUBE_MAP) {
        const std::size_t faceWords = texels.bits.size() / 6 * (type.shadow ? 1 : 4);
        for (GLenum face = 0; face < 6; ++face)
            glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, level, internal, size.x, size.y, 0, layout,
                         componentType, words + face * faceWords);
    } else if (type.dimensions() == 1) {
        glTexImage1D(target, level, internal, size.x, 0, layout, componentType, words);
    } else if (type.dimensions() == 2) {
        glTexImage2D(target, level, internal, size.x, size.y * size.z, 0, layout, componentType, words);
    } else {
        glTexImage3D(target, level, internal, size.x, size.y, size.z, 0, layout, componentType, words);
    }
}

} // namespace

GLenum targetOf(const glsl::SamplerType& type) {
    switch (type.shape) {
    case Shape::Square: return type.array ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
    case Shape::Volume: return GL_TEXTURE_3D;
    case Shape::Cube: return type.array ? GL_TEXTURE_CUBE_MAP_ARRAY : GL_TEXTURE_CUBE_MAP;
    case Shape::Rectangle: return GL_TEXTURE_RECTANGLE;
    default: return type.array ? GL_TEXTURE_1D_ARRAY : GL_TEXTURE_1D;
    }
}

Texture makeTexture(const glsl::SamplerType& type, std::span<const Texels> levels, const Sampling& sampling) {
    const GLenum target = targetOf(type);
    Texture texture;
    bindTexture(scratchUnit, target, texture.name());
    requireTextureFits(type, levels[0].size);
    for (std::size_t level = 0; level < levels.size(); ++level)
        uploadLevel(type, static_cast<GLint>(level), levels[level]);
    checkErrors("making a texture");

    const bool nearest = sampling.nearest || type.texel != glsl::Type::Base::Float; // integers cannot be filtered
    const GLint filter = nearest ? GL_NEAREST : GL_LINEAR;
    const GLint mipmapFilter = nearest ? GL_NEAREST_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR;
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, levels.size() > 1 ? mipmapFilter : filter);
    if (type.shape != Shape::Rectangle)
        glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, static_cast<GLint>(levels.size()) - 1);
    constexpr std::array wraps{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT, GL_CLAMP_TO_BORDER};
    const bool mustClamp =
        type.shape == Shape::Cube || (type.shape == Shape::Rectangle && sampling.wrap != Sampling::Wrap::Border);
    for (const GLenum axis : {GLenum{GL_TEXTURE_WRAP_S}, GLenum{GL_TEXTURE_WRAP_T}, GLenum{GL_TEXTURE_WRAP_R}})
        glTexParameteri(target, axis, mustClamp ? GL_CLAMP_TO_EDGE : wraps.at(static_cast<std::size_t>(sampling.wrap)));
    if (type.shadow) glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    if (type.shape == Shape::Cube) glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    return texture;
}

Texture makeFloatTexture(GLenum target, GLint format, const glm::ivec3& size, const glm::vec4* pixels, bool repeats) {
    requireSize(size.x, size.y, "a texture");
    Texture texture;
    bindTexture(scratchUnit, target, texture.name());
    if (target == GL_TEXTURE_2D) {
        glTexImage2D(target, 0, format, size.x, size.y, 0, GL_RGBA, GL_FLOAT, pixels);
    } else {
        glTexImage3D(target, 0, format, size.x, size.y, size.z, 0, GL_RGBA, GL_FLOAT, pixels);
    }
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, repeats ? GL_REPEAT : GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
    return texture;
}

Texture makeTexture(const Image& image, bool srgb) {
    requireSize(image.width, image.height, "a texture");
    std::vector<std::uint8_t> flipped;
    reserveLarge(flipped, image.rgba.size());
    for (int y = image.height; y > 0; --y) flipped.insert(flipped.end(), image.pixel(0, y - 1), image.pixel(0, y));
    Texture texture;
    bindTexture(scratchUnit, GL_TEXTURE_2D, texture.name());
    glTexImage2D(GL_TEXTURE_2D, 0, srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, image.width, image.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, flipped.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return texture;
}

} // namespace shadelab::gl
