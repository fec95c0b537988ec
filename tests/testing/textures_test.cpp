#include "testing/runner_fixture.hpp"

#include <ImfRgbaFile.h>

namespace shadelab::tests {
namespace {

TEST_F(Runner, FeedsEveryKindOfSampler) {
    expectPass(
        R"(uniform sampler1D line; uniform sampler1DArray lines; uniform sampler3D volume; uniform sampler2DRect rectangle;
        uniform samplerCubeArray skies; uniform sampler2DArrayShadow depths; uniform usampler2D numbers; uniform isamplerBuffer list; uniform sampler2DMS samples;
        #define SIDE 4
        #pragma texture line size(SIDE) nearest = at.x
        #pragma texture lines size(4) nearest = at
        #pragma texture volume size(4) nearest mipmap = at
        #pragma texture rectangle size(4) = at
        #pragma texture skies size(8) = at
        #pragma texture depths size(4) nearest = at.z / 4.0
        #pragma texture numbers = uvec4(4000000001u)
        #pragma texture list size(4) = ivec4(at.x * -8.0)
        #pragma texture samples size(4) = at
        TEST(a) {
            EXPECT_EQ(texture(line, 0.3).r, 0.375);
            EXPECT_EQ(texture(lines, vec2(0.3, 2)).xz, vec2(0.375, 2));
            EXPECT_EQ(textureLod(volume, vec3(0.1, 0.1, 0.9), 1.0).xyz, vec3(0.25, 0.25, 0.75));
            EXPECT_EQ(texture(rectangle, vec2(1.5, 2.5)).xy, vec2(1.5, 2.5));
            for (int i = 0; i < 6; ++i) {
                vec3 d = vec3(0.3, -0.5, 0.6);
                d[i / 2] = i % 2 == 0 ? 1.0 : -1.0;
                EXPECT_NEAR(texture(skies, vec4(d, 1)).xyz, normalize(d), 0.02);
            }
            EXPECT_EQ(vec2(texture(depths, vec4(0, 0, 2, 0.5)), texture(depths, vec4(0, 0, 2, 0.51))), vec2(1, 0));
            EXPECT_EQ(texture(numbers, vec2(0)).r, 4000000001u);
            EXPECT_EQ(texelFetch(list, 1).r, -3);
            EXPECT_EQ(texelFetch(samples, ivec2(1), 3).x, 0.375);
        })");
}

TEST_F(Runner, AFileKeepsItsPrecisionAndItsBottomRowIsFirst) {
    folder.write("a.hdr",
                 std::string{"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 1\n\x80\x40\x20\x83\x80\x80\x80\x7F"});
    {
        const std::array<Imf::Rgba, 2> pixels{{{1000, -2, 0.125F}, {0, 0, 0}}};
        Imf::RgbaOutputFile file{(folder / "a.exr").c_str(), 1, 2};
        file.setFrameBuffer(pixels.data(), 1, 1);
        file.writePixels(2);
    }
    folder.write("a.png", pngOf(1, {{128, 0, 0, 255}}));
    const std::string glsl = R"(uniform sampler2D hdr, exr, encoded; uniform usampler2D raw;
        #pragma texture hdr "a.hdr" nearest
        #pragma texture exr nearest "a.exr"
        #pragma texture encoded "a.png" srgb border
        #pragma texture raw "a.png"
        TEST(a) {
            EXPECT_EQ(vec2(texture(hdr, vec2(0.75)).r, texture(hdr, vec2(0.25)).r), vec2(4, 0.25));
            EXPECT_EQ(texture(exr, vec2(0.75)), vec4(1000, -2, 0.125, 1));
            EXPECT_NEAR(texture(encoded, vec2(0.5, 1)).r, 0.21586 / 2.0, 1e-4);
            EXPECT_EQ(texelFetch(raw, ivec2(0), 0).r, 128u);
        })";
    expectPass(glsl);
    folder.write("a.exr", folder.read("a.exr").substr(0, 100));
    EXPECT_THAT(ending(2, glsl), AllOf(HasSubstr("a.test.glsl:3"), HasSubstr("a.exr")));
}

TEST_F(Runner, SamplersGoThroughParametersAndATestMayHaveItsOwn) {
    expectPass(R"(struct M { sampler2D map; }; uniform M a, b[40];
        float red(M m) { return textureOffset(m.map, vec2(0), ivec2(1)).r; }
        #pragma texture a.map = 1.0
        TEST(own) {
            #pragma texture b[39].map = 4.0
            #pragma texture a.map = 2.0
            float sum = red(a);
            for (int i = 0; i < 40; ++i) sum += red(b[i]);
            EXPECT_EQ(sum, 6.0);
        }
        TEST(after) { EXPECT_EQ(red(a) + red(b[39]), 1.0); })");
}

TEST_F(Runner, NoCoordinateCrashesATest) {
    expectPass(
        R"(uniform samplerCube sky; uniform sampler2D map; uniform sampler3D volume; uniform samplerCubeArrayShadow depths;
        #pragma texture sky mipmap = at
        #pragma texture map mipmap mirror size(5) = at
        #pragma texture volume size(4) = at
        float odd() { return uintBitsToFloat(uint[](0u, 1u, 0x7F800000u, 0xFF800000u, 0x7FC00000u, 0x7F7FFFFFu, 0x00800000u, 0xDF000000u)[anyInt(0, 7)]); }
        PROPERTY(a, 5000) {
            vec4 p = vec4(odd(), odd(), odd(), odd());
            vec4 sum = texture(sky, p.xyz, p.w) + textureGrad(sky, p.xyz, p.yzw, p.wzx) + textureProjLod(map, p, p.x) + textureGather(sky, p.xyz) +
                       textureProj(volume, p) + texture(depths, p, p.x) + texelFetch(map, floatBitsToInt(p.xy), floatBitsToInt(p.z));
            EXPECT_NE(floatBitsToUint(sum.x), 12345u);
        })");
}

TEST_F(Runner, SlopesStayUntilTheyAreSetAgainAndChooseTheMipmap) {
    expectPass(whole(
        "a.frag",
        "#version 330\nuniform sampler2D map; in vec2 uv; out vec3 c;\n"
        "void main() { c = vec3(dFdx(3.0 * uv.x), dFdy(uv.x + uv.y), texture(map, uv).r); }",
        R"(SET_SLOPES(uv, vec2(1, 0), vec2(0, 1)); uv = vec2(0.125); uv = 2.0 * uv; RUN_SHADER(); EXPECT_EQ(c, vec3(3, 1, 0.5));
                        SET_SLOPES(uv, vec2(0.125, 0), 0.0); RUN_SHADER(); EXPECT_EQ(c, vec3(0.375, 0, 0)); EXPECT_EQ(uv, vec2(0.25));)",
        "#pragma texture map size(2) mipmap = step(0.5, at.x)"));
}

TEST_F(Runner, OnlyADerivativeThatIsReachedWithNoSlopeWarns) {
    const std::string head = "float f(float x) { return x > 0.0 ? fwidth(x) : 0.0; }\n";
    EXPECT_THAT(ending(0, head + "TEST(a) { EXPECT_EQ(f(1.0), 0.0); }"), HasSubstr("a.test.glsl:1: fwidth gives 0"));
    EXPECT_THAT(ending(0, head + "TEST(a) { EXPECT_EQ(f(0.0), 0.0); }\nTEST(b) { float x = 1.0; SET_SLOPES(x, 1.0, "
                                 "2.0); EXPECT_EQ(f(x), 3.0); }"),
                Not(HasSubstr("warning")));
}

} // namespace
} // namespace shadelab::tests
