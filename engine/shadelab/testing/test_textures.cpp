#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/target.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/io/float_image_file.hpp>
#include <shadelab/testing/test_textures.hpp>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

using glsl::SamplerType;
using Shape = SamplerType::Shape;

/// `face` is the size of one layer or face.
gl::Texels blankTexels(const TextureBinding& binding, glm::ivec2 face, int layers) {
    const SamplerType& type = binding.type;
    const bool cube = type.shape == Shape::Cube;
    if (cube) face = glm::ivec2{std::max(face.x, face.y)};
    if (type.shape == Shape::Line || type.shape == Shape::Buffer) face.y = 1;
    const int depth = (type.array || type.shape == Shape::Volume ? layers : 1) * (cube ? 6 : 1);
    if (static_cast<double>(face.x) * face.y * depth > limits::floatPixels)
        fail("a texture of {}x{}x{} is past the limit of {} texels; size() can make it smaller", face.x, face.y, depth,
             limits::floatPixels);
    return {{face, depth}, {}};
}

/// A file's pixel as a texel of an integer texture, which holds the numbers that the file stores.
glm::uvec4 integerTexel(const glm::vec4& value, double levels) {
    // Roughly the range of int and uint together, which keeps the conversion defined.
    constexpr double lowest = -2e9;
    constexpr double highest = 4e9;
    const glm::dvec4 rounded = glm::clamp(glm::round(glm::dvec4{value} * std::max(levels, 1.0)), lowest, highest);
    if (glm::any(glm::isnan(rounded))) return glm::floatBitsToUint(value);
    return glm::uvec4{glm::i64vec4{rounded}};
}

/// The image is flipped so that its bottom row comes first, and is repeated on every face and layer.
gl::Texels texelsOfFile(const TextureBinding& binding) {
    const FloatImage image = readFloatImage(binding.file);
    const int layers = binding.type.array ? binding.size.value_or(TextureBinding::defaultSize) : 1;
    const bool isFloat = binding.type.texel == glsl::Type::Base::Float;
    gl::Texels texels = blankTexels(binding, image.size, layers);
    for (int row = 0; row < texels.size.y * texels.size.z; ++row) {
        const int y = image.size.y - 1 - row % texels.size.y * image.size.y / texels.size.y;
        for (int x = 0; x < texels.size.x; ++x) {
            const glm::vec4 value = image.at(x * image.size.x / texels.size.x, y);
            texels.bits.push_back(isFloat ? glm::floatBitsToUint(value)
                                          : integerTexel(value, static_cast<double>(image.levels)));
        }
    }
    return texels;
}

/// The matrix from a pixel's centre (x, y, 1) to the texture coordinate of that texel in a layer, slice or cube face.
glm::mat3 atFromPixel(const SamplerType& type, const glm::ivec3& size, int slice) {
    const float step = type.shape == Shape::Rectangle ? 1 : 1 / static_cast<float>(size.x);
    if (type.shape == Shape::Cube) {
        struct CubeFace {
            glm::vec3 s; ///< the direction in which s increases
            glm::vec3 t;
            glm::vec3 majorAxis;
        };
        // From table 8.19 of the OpenGL 4.6 specification.
        constexpr std::array faces{CubeFace{.s = {0, 0, -1}, .t = {0, -1, 0}, .majorAxis = {1, 0, 0}},
                                   CubeFace{.s = {0, 0, 1}, .t = {0, -1, 0}, .majorAxis = {-1, 0, 0}},
                                   CubeFace{.s = {1, 0, 0}, .t = {0, 0, 1}, .majorAxis = {0, 1, 0}},
                                   CubeFace{.s = {1, 0, 0}, .t = {0, 0, -1}, .majorAxis = {0, -1, 0}},
                                   CubeFace{.s = {1, 0, 0}, .t = {0, -1, 0}, .majorAxis = {0, 0, 1}},
                                   CubeFace{.s = {-1, 0, 0}, .t = {0, -1, 0}, .majorAxis = {0, 0, -1}}};
        const CubeFace& face = faces.at(static_cast<std::size_t>(slice % 6));
        return glm::mat3{face.s, face.t, face.majorAxis} * glm::mat3{{2 * step, 0, 0}, {0, 2 * step, 0}, {-1, -1, 1}};
    }
    const float z = type.shape == Shape::Volume ? (static_cast<float>(slice) + 0.5F) * step : static_cast<float>(slice);
    const float stepY = type.shape == Shape::Line || type.shape == Shape::Buffer ? 0 : step;
    return {{step, 0, 0}, {0, stepY, 0}, {0, 0, z}};
}

gl::Texels texelsOfExpression(const TestFile& file, const TextureBinding& binding) {
    const int side = binding.size.value_or(TextureBinding::defaultSize);
    gl::Texels texels = blankTexels(binding, {side, side}, side);
    const gl::Program program{gl::fullscreenVertexShader(), texelProgram(file, binding, optionsForDriver()).text};
    const gl::Target target{{.size = glm::ivec2{texels.size}, .colors = {GL_RGBA32UI}}};
    target.bind();
    program.use();
    program.set("sl_opaqueThree", 3);
    constexpr int texelValues = 0;
    constexpr int finishedFlags = 1;
    const auto draw = [&](int output) {
        program.set("sl_test", output);
        gl::drawFullscreenTriangle();
        return target.readUnsigned();
    };
    for (int slice = 0; slice < texels.size.z; ++slice) {
        program.set("sl_atFromPixel", atFromPixel(backingSamplerType(binding.type), texels.size, slice));
        std::ranges::copy(draw(texelValues), std::back_inserter(texels.bits));
        if (file.calls.at(binding.texelFunction).hasLoops &&
            std::ranges::count(draw(finishedFlags), glm::uvec4{0}) != 0)
            fail("a loop in the texture's expression did not finish");
    }
    return texels;
}

/// The next mipmap level, by a box filter. Integers are not averaged: each block of them gives its first texel.
gl::Texels halved(const gl::Texels& from, const SamplerType& type) {
    const glm::ivec3 shrinks{from.size.x > 1, from.size.y > 1, type.shape == Shape::Volume && from.size.z > 1};
    gl::Texels half{from.size / (1 + shrinks), {}};
    for (int i = 0; i < half.size.x * half.size.y * half.size.z; ++i) {
        const glm::ivec3 first =
            glm::ivec3{i % half.size.x, i / half.size.x % half.size.y, i / half.size.x / half.size.y} * (1 + shrinks);
        const auto bitsAt = [&](int corner) {
            const glm::ivec3 at = first + shrinks * glm::ivec3{corner % 2, corner / 2 % 2, corner / 4};
            const int index = at.x + from.size.x * (at.y + from.size.y * at.z);
            return from.bits[static_cast<std::size_t>(index)];
        };
        glm::dvec4 sum{0};
        for (int corner = 0; corner < 8; ++corner) sum += glm::dvec4{glm::uintBitsToFloat(bitsAt(corner))};
        half.bits.push_back(type.texel == glsl::Type::Base::Float ? glm::floatBitsToUint(glm::vec4{sum / 8.0})
                                                                  : bitsAt(0));
    }
    return half;
}

gl::Texture boundTexture(const TestFile& file, const TextureBinding& binding, const SamplerType& type) {
    std::vector<gl::Texels> levels{binding.texelFunction != nullptr ? texelsOfExpression(file, binding)
                                                                    : texelsOfFile(binding)};
    if (binding.srgb) {
        for (glm::uvec4& bits : levels[0].bits) {
            const glm::vec3 linear{linearFromSrgb(glm::dvec3{glm::uintBitsToFloat(bits)})};
            bits = {glm::floatBitsToUint(linear), bits.a};
        }
    }
    while (binding.sampling.mipmaps) {
        gl::Texels next = halved(levels.back(), type);
        if (next.size == levels.back().size) break;
        levels.push_back(std::move(next));
    }
    return gl::makeTexture(type, levels, binding.sampling);
}

gl::Texture blackTexture(const SamplerType& type) {
    gl::Texels texels{{1, 1, type.shape == Shape::Cube ? 6 : 1}, {}};
    texels.bits.resize(static_cast<std::size_t>(texels.size.z),
                       {0, 0, 0, type.texel == glsl::Type::Base::Float ? glm::floatBitsToUint(1.0F) : 1});
    return gl::makeTexture(type, {&texels, 1}, {.nearest = true});
}

} // namespace

ProgramOptions optionsForDriver() {
    const gl::Capabilities& driver = gl::capabilities();
    return {.version = driver.version,
            .extensions = {driver.extensions.begin(), driver.extensions.end()},
            .hasStorageBuffers = driver.storageBuffers};
}

void TestTextures::use(const gl::Program& program, std::span<const SamplerUse> samplers) {
    for (const SamplerUse& sampler : samplers) {
        if (textures_.contains(sampler.uniform)) continue;
        if (sampler.binding) {
            const TextureBinding& binding = file_.bindings[*sampler.binding];
            const auto make = [&] { return boundTexture(file_, binding, sampler.type); };
            textures_.emplace(sampler.uniform, at(file_.source.placeOf(binding.origin), make));
        } else {
            textures_.emplace(sampler.uniform, blackTexture(sampler.type));
        }
    }
    program.use();
    int unit = 1; // unit 0 is reserved for creating textures
    for (const SamplerUse& sampler : samplers) {
        gl::bindTexture(unit, gl::targetOf(sampler.type), textures_.at(sampler.uniform).name());
        program.set(sampler.uniform.c_str(), unit++);
    }
}

} // namespace shadelab::testing
