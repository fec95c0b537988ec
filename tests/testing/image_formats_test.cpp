#include "testing/runner_fixture.hpp"

#include <shadelab/gl/context.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/program.hpp>
#include <shadelab/gl/target.hpp>

#include <fmt/ranges.h>

namespace shadelab::tests {
namespace {

TEST_F(Runner, AnImageRoundsToSmallFloats) {
    expectPass(R"(layout(rgba16f) uniform image2D halves;
        layout(r11f_g11f_b10f) uniform image2D packed[2];
        vec4 kept(image2D image, vec4 value) { imageStore(image, ivec2(0), value); return imageLoad(image, ivec2(0)); }
        struct Row { vec4 stored, loaded; };
        TEST(a) {
            float infinity = uintBitsToFloat(0x7f800000u), tiny = uintBitsToFloat(0x33800000u); // 2^-24
            Row ofHalves[] = Row[](Row(vec4(2049, -2051, 65519, -65520), vec4(2048, -2052, 65504, -infinity)),
                                   Row(vec4(0.5, 0.51, 1.5, 1023.4) * tiny, vec4(0, 1, 2, 1023) * tiny));
            for (int i = 0; i < 2; ++i) EXPECT_EQ(kept(halves, ofHalves[i].stored), ofHalves[i].loaded);
            Row ofPacked[] = Row[](Row(vec4(129, 131, 131, 0), vec4(128, 132, 132, 1)),
                                   Row(vec4(130, -1, 130, 0), vec4(130, 0, 128, 1)),
                                   Row(vec4(1e9, infinity, 1e9, 0), vec4(65024, infinity, 64512, 1)));
            for (int i = 0; i < 3; ++i) EXPECT_EQ(kept(packed[1], ofPacked[i].stored), ofPacked[i].loaded);
        }
        TEST(nan) {
            EXPECT_GT(floatBitsToUint(kept(packed[0], uintBitsToFloat(uvec4(0xffc00000u))).r), 0x7f800000u);
        })",
               "--timeout 200");
}

TEST_F(Runner, AnImageStartsWithWhatItsFormatKeepsOfItsTexture) {
    expectPass(R"(layout(rg16f) uniform image2D halves;
        layout(r8i) uniform iimage2D bytes;
        #pragma texture halves = vec4(2049)
        #pragma texture bytes = ivec4(-300)
        TEST(a) {
            EXPECT_EQ(imageLoad(halves, ivec2(0)), vec4(2048, 2048, 0, 1));
            EXPECT_EQ(imageLoad(bytes, ivec2(0)), ivec4(-128, 0, 0, 1));
        })");
}

struct ImageFormat {
    std::string_view name;
    GLenum internalFormat;
};

/// Stores values to the driver's own images, which needs OpenGL 4.2, and expects the same of the runner's.
class DriverImages : public Runner {
protected:
    DriverImages() { gl::loadFunctions(context_->loader()); }

    /// `prefix` is that of the image's type: empty, `i` or `u`.
    void expectSameTexels(const std::string& prefix, const std::vector<ImageFormat>& formats,
                          const std::vector<std::string>& values) {
        for (const ImageFormat& format : formats) {
            std::vector<std::string> texels;
            texels.reserve(values.size());
            for (const std::string& value : values) {
                const glm::uvec4 bits = storedByDriver(prefix, format, value);
                texels.push_back(fmt::format("uvec4({}u, {}u, {}u, {}u)", bits.x, bits.y, bits.z, bits.w));
            }
            // A normalised number may be converted back to a float with an error in its last bit.
            const int lastBits = prefix.empty() && !format.name.ends_with('f') ? 1 : 0;
            folder.write(fmt::format("{}.test.glsl", format.name),
                         fmt::format(R"(layout({0}) uniform {1}image2D image;
                TEST(a) {{
                    for (int i = 0; i < {2}; ++i) {{
                        imageStore(image, ivec2(0), {1}vec4[]({3})[i]);
                        EXPECT_NEAR(ivec4({4}(imageLoad(image, ivec2(0))) - uvec4[]({5})[i]), 0, {6});
                    }}
                }})",
                                     format.name, prefix, values.size(), fmt::join(values, ", "), toBits(prefix),
                                     fmt::join(texels, ", "), lastBits));
        }
        EXPECT_THAT(ending(0, ""), HasSubstr(fmt::format("] {} tests.", formats.size())));
    }

private:
    static std::string_view toBits(const std::string& prefix) { return prefix.empty() ? "floatBitsToUint" : "uvec4"; }

    [[nodiscard]] glm::uvec4 storedByDriver(const std::string& prefix, const ImageFormat& format,
                                            const std::string& value) const {
        using BindImage = void(GLAD_API_PTR*)(GLuint, GLuint, GLint, GLboolean, GLint, GLenum, GLenum);
        const gl::Texture image;
        glBindTexture(GL_TEXTURE_2D, image.name());
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format.internalFormat), 1, 1, 0,
                     prefix.empty() ? GL_RGBA : GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, nullptr);
        reinterpret_cast<BindImage>(context_->loader()("glBindImageTexture"))(0, image.name(), 0, GL_FALSE, 0,
                                                                              GL_READ_WRITE, format.internalFormat);
        const std::string shader =
            fmt::format("#version 420\nlayout({}) coherent uniform {}image2D image; out uvec4 bits; void main() {{ "
                        "imageStore(image, ivec2(0), {}); memoryBarrier(); bits = {}(imageLoad(image, ivec2(0))); }}",
                        format.name, prefix, value, toBits(prefix));
        const gl::Program program{gl::fullscreenVertexShader(), glsl::ShaderText::fromMarked(shader, {})};
        const gl::Target pixel{{.colors = {GL_RGBA32UI}}};
        pixel.bind();
        program.use();
        gl::drawFullscreenTriangle();
        return pixel.readUnsigned()[0];
    }

    std::unique_ptr<gl::Context> context_ = gl::makeContext(gl::Profile::Core);
};

// The values are those for which the specification leaves no choice of rounding.
TEST_F(DriverImages, HoldTheSameFloats) {
    expectSameTexels("",
                     {{"rgba32f", GL_RGBA32F},
                      {"rg32f", GL_RG32F},
                      {"r32f", GL_R32F},
                      {"rgba16f", GL_RGBA16F},
                      {"rg16f", GL_RG16F},
                      {"r16f", GL_R16F},
                      {"r11f_g11f_b10f", GL_R11F_G11F_B10F}},
                     {"vec4(1.00001, -2.00001, 48.0001, 0.250001)", "vec4(65024, 0.0078125, 0, -7)"});
}

TEST_F(DriverImages, HoldTheSameNormalisedNumbers) {
    expectSameTexels("",
                     {{"rgba16", GL_RGBA16},
                      {"rg16", GL_RG16},
                      {"r16", GL_R16},
                      {"rgba8", GL_RGBA8},
                      {"rg8", GL_RG8},
                      {"r8", GL_R8},
                      {"rgb10_a2", GL_RGB10_A2},
                      {"rgba16_snorm", GL_RGBA16_SNORM},
                      {"rg16_snorm", GL_RG16_SNORM},
                      {"r16_snorm", GL_R16_SNORM},
                      {"rgba8_snorm", GL_RGBA8_SNORM},
                      {"rg8_snorm", GL_RG8_SNORM},
                      {"r8_snorm", GL_R8_SNORM}},
                     {"vec4(0.2, -0.6, 0.8, 0.32)", "vec4(-3, 2, 0, 1.5)"});
}

TEST_F(DriverImages, HoldTheSameSignedIntegers) {
    expectSameTexels("i",
                     {{"rgba32i", GL_RGBA32I},
                      {"rg32i", GL_RG32I},
                      {"r32i", GL_R32I},
                      {"rgba16i", GL_RGBA16I},
                      {"rg16i", GL_RG16I},
                      {"r16i", GL_R16I},
                      {"rgba8i", GL_RGBA8I},
                      {"rg8i", GL_RG8I},
                      {"r8i", GL_R8I}},
                     {"ivec4(-2147483647 - 1, 70000, -5, 300)"});
}

TEST_F(DriverImages, HoldTheSameUnsignedIntegers) {
    expectSameTexels("u",
                     {{"rgba32ui", GL_RGBA32UI},
                      {"rg32ui", GL_RG32UI},
                      {"r32ui", GL_R32UI},
                      {"rgba16ui", GL_RGBA16UI},
                      {"rg16ui", GL_RG16UI},
                      {"r16ui", GL_R16UI},
                      {"rgba8ui", GL_RGBA8UI},
                      {"rg8ui", GL_RG8UI},
                      {"r8ui", GL_R8UI},
                      {"rgb10_a2ui", GL_RGB10_A2UI}},
                     {"uvec4(4000000000u, 70000, 5, 300)"});
}

} // namespace
} // namespace shadelab::tests
