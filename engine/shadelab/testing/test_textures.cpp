#include <shadelab/core/fail.hpp>
#include <shadelab/core/limits.hpp>
#include <shadelab/core/srgb.hpp>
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

gl::Texels texelsOfFile(const TextureBinding& binding) {
    const FloatImage image = readFloatImage(binding.file);
    gl::Texels texels =
        blankTexels(binding, image.size, binding.type.array ? binding.size.value_or(TextureBinding::defaultSize) : 1);
    for (int row = 0; row < texels.size.y * texels.size.z; ++row) {
        const int y = image.size.y - 1 - row % texels.size.y * image.size.y / texels.size.y;
        for (int x = 0; x < texels.size.x; ++x) {
            const glm::vec4 value = image.at(x * image.size.x / texels.size.x, y);
            const glm::dvec4 whole =
                glm::clamp(glm::round(glm::dvec4{value} * std::max<double>(image.levels, 1)), -2e9, 4e9);
            const bool real = binding.type.texel == glsl::Type::Base::Float;
            texels.bits.push_back(real || glm::any(glm::isnan(whole)) ? glm::floatBitsToUint(value)
                                                                      : glm::uvec4{glm::i64vec4{whole}});
        }
    }
    return texels;
}

/// From a pixel's centre to the texture coordinate of that texel in a slice.
glm::mat3 atFromPixel(const SamplerType& type, const glm::ivec3& size, int slice) {
    const float step = type.shape == Shape::Rectangle ? 1 : 1 / static_cast<float>(size.x);
    if (type.shape == Shape::Cube) {
        // Where s and t grow on each face, and where it looks, from table 8.19 of OpenGL 4.6.
        constexpr std::array<std::array<int, 9>, 6> faces{{{0, 0, -1, 0, -1, 0, 1, 0, 0},
                                                           {0, 0, 1, 0, -1, 0, -1, 0, 0},
                                                           {1, 0, 0, 0, 0, 1, 0, 1, 0},
                                                           {1, 0, 0, 0, 0, -1, 0, -1, 0},
                                                           {1, 0, 0, 0, -1, 0, 0, 0, 1},
                                                           {-1, 0, 0, 0, -1, 0, 0, 0, -1}}};
        const auto& f = faces.at(static_cast<std::size_t>(slice % 6));
        return glm::mat3{f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8]} *
               glm::mat3{2 * step, 0, 0, 0, 2 * step, 0, -1, -1, 1};
    }
    const float z = type.shape == Shape::Volume ? (static_cast<float>(slice) + 0.5F) * step : static_cast<float>(slice);
    return {step, 0, 0, 0, type.shape == Shape::Line || type.shape == Shape::Buffer ? 0 : step, 0, 0, 0, z};
}

gl::Texels texelsOfExpression(const TestFile& file, const TextureBinding& binding) {
    const int side = binding.size.value_or(TextureBinding::defaultSize);
    gl::Texels texels = blankTexels(binding, {side, side}, side);
    const gl::Program program{gl::everyPixelShader(), texelProgram(file, binding, optionsForDriver()).text};
    const gl::Target target{{.size = glm::ivec2{texels.size}, .colors = {GL_RGBA32UI}}};
    target.bind();
    program.use();
    program.set("sl_opaqueThree", 3);
    const auto draw = [&](int asked) {
        program.set("sl_test", asked);
        gl::drawEveryPixel();
        return target.readWords();
    };
    for (int slice = 0; slice < texels.size.z; ++slice) {
        program.set("sl_atFromPixel", atFromPixel(backingSamplerType(binding.type), texels.size, slice));
        std::ranges::copy(draw(0), std::back_inserter(texels.bits));
        if (file.calls.at(binding.texelFunction).hasLoops && std::ranges::count(draw(1), glm::uvec4{0}) != 0)
            fail("a loop in the texture's expression did not finish");
    }
    return texels;
}

/// The mean of each block of two by two, or by two again in a volume. Of whole numbers, the block's first.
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
    for (glm::uvec4& bits : binding.srgb ? levels[0].bits : std::span<glm::uvec4>{})
        bits = {glm::floatBitsToUint(glm::vec3{linearFromSrgb(glm::dvec3{glm::uintBitsToFloat(bits)})}), bits.a};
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
    const std::vector<std::string> extensions = gl::extensions();
    const int version = 100 * gl::integer(GL_MAJOR_VERSION) + 10 * gl::integer(GL_MINOR_VERSION);
    return {
        .version = version, .extensions = {extensions.begin(), extensions.end()}, .hasStorageBuffers = version >= 430};
}

void TestTextures::use(const gl::Program& program, std::span<const SamplerUse> samplers) {
    for (const auto& [uniform, type, index] : samplers) {
        if (textures_.contains(uniform)) continue;
        const TextureBinding* binding = index ? &file_.bindings[*index] : nullptr;
        const auto make = [&, &own = type] { return boundTexture(file_, *binding, own); };
        textures_.emplace(uniform,
                          binding != nullptr ? at(file_.source.placeOf(binding->origin), make) : blackTexture(type));
    }
    program.use();
    int unit = 1; // unit 0 is left to what is being made
    for (const SamplerUse& sampler : samplers) {
        gl::bindTexture(unit, gl::targetOf(sampler.type), textures_.at(sampler.uniform).name());
        program.set(sampler.uniform.c_str(), unit++);
    }
}

} // namespace shadelab::testing
