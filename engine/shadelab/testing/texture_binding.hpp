#pragma once

#include <shadelab/gl/texture.hpp>
#include <shadelab/glsl/checker.hpp>
#include <shadelab/testing/test_source.hpp>

namespace shadelab::testing {

/// A `#pragma texture`.
struct TextureBinding {
    glsl::Origin origin;
    glsl::Expression target; ///< the sampler
    glsl::SamplerType type;
    std::optional<std::size_t> test; ///< that it stands in; else it is for all
    Path file;
    const glsl::Function* texelFunction = nullptr; ///< of `vec3 at`, where there is no file
    gl::Sampling sampling;
    bool srgb = false;
    std::optional<int> size;

    static constexpr int defaultSize = 64;
};

/// The checker must have seen the whole file. Throws SourceError.
TextureBinding parseTextureBinding(const Pragma& pragma, const TestSource& source, glsl::Checker& checker);

/// The sampler that the driver is given in place of this one: images, buffers and multisampled textures are
/// read from plain ones.
glsl::SamplerType backingSamplerType(glsl::SamplerType type);

} // namespace shadelab::testing
