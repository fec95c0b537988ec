#pragma once

#include <shadelab/gl/texture.hpp>
#include <shadelab/glsl/checker.hpp>
#include <shadelab/testing/test_source.hpp>

#include <optional>

namespace shadelab::testing {

/// A parsed `#pragma texture`, which binds an image file or a GLSL expression to a sampler or an image.
struct TextureBinding {
    glsl::Origin origin;
    glsl::Expression target; ///< the sampler or image, such as `material.maps[1]`
    glsl::SamplerType type;
    std::optional<std::size_t> test; ///< the test that contains the pragma; empty if it applies to the whole file
    Path file;
    const glsl::Function* texelFunction = nullptr; ///< the expression as a function of `vec3 at`, if there is no file
    gl::Sampling sampling;
    bool srgb = false;
    std::optional<int> size;

    static constexpr int defaultSize = 64; ///< texels along each side, as the manual documents
};

/// The checker must already have seen the whole file. Throws SourceError.
TextureBinding parseTextureBinding(const Pragma& pragma, const TestSource& source, glsl::Checker& checker);

/// The type of the sampler that the driver is given for this one. Images, buffer textures and multisampled textures are
/// all emulated with ordinary textures.
glsl::SamplerType backingSamplerType(glsl::SamplerType type);

} // namespace shadelab::testing
