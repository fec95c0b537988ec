#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/gl/handles.hpp>
#include <shadelab/glsl/type.hpp>

#include <glm/glm.hpp>

#include <span>

namespace shadelab::gl {

struct Sampling {
    enum class Wrap { Repeat, Clamp, Mirror, Border };

    Wrap wrap = Wrap::Repeat;
    bool nearest = false;
    bool mipmaps = false;
};

/// One level of a texture, as the bits of its floats or integers. Rows go from the bottom. The layers of an array,
/// and the six faces of each cube, lie along z.
struct Texels {
    glm::ivec3 size{1};
    std::vector<glm::uvec4> bits;
};

GLenum targetOf(const glsl::SamplerType& type);

/// A texture with 32 bits per channel that this sampler type can read. A shadow sampler gets the red channel as its
/// depth. The texture is left bound.
Texture makeTexture(const glsl::SamplerType& type, std::span<const Texels> levels, const Sampling& sampling);

/// A linearly filtered texture of these floats, left bound. It repeats along x if `repeats` is set, and is otherwise
/// clamped. If `pixels` is null, its contents are undefined.
Texture makeFloatTexture(GLenum target, GLint format, const glm::ivec3& size, const glm::vec4* pixels, bool repeats);

/// A mipmapped texture with the image's bottom row at v = 0. It is left bound.
Texture makeTexture(const Image& image, bool srgb);

} // namespace shadelab::gl
