#include "testing/runner_fixture.hpp"

#include <shadelab/glsl/validation.hpp>
#include <shadelab/testing/test_program.hpp>

namespace shadelab::tests {
namespace {

/// Mesa as a driver with OpenGL 4.1 and none of the extensions that matter here, as on a Mac.
class OldDriver : public Runner {
protected:
    std::string onOpenGl41(int status, const std::string& glsl) {
        folder.write("a.test.glsl", glsl);
        const Finished done =
            run("MESA_GL_VERSION_OVERRIDE=4.1 MESA_GLSL_VERSION_OVERRIDE=410 MESA_EXTENSION_OVERRIDE='"
                "-GL_ARB_shading_language_packing -GL_ARB_shading_language_420pack "
                "-GL_ARB_gpu_shader_int64' shadelab test . 2>&1",
                folder);
        EXPECT_EQ(done.status, status) << done.out;
        return done.out;
    }

    /// The statement is on line 5 of a.frag.
    std::string fragmentWith(const std::string& version, const std::string& top, const std::string& statement) {
        return whole("a.frag",
                     fmt::format("#version {}\n{}\nuniform vec4 u; uniform sampler2D map; out vec4 color;\n"
                                 "void main() {{\n{}\n}}",
                                 version, top, statement),
                     "u = vec4(1); RUN_SHADER(); EXPECT_EQ(color.r, 1.0);");
    }
};

TEST_F(OldDriver, GetsWhatGlslEs300Needs) {
    onOpenGl41(0, fragmentWith("300 es", "precision highp float;", R"(
        float offsets[gl_MaxProgramTexelOffset - gl_MinProgramTexelOffset];
        bool limits = offsets.length() >= 15 && gl_MaxVertexOutputVectors >= 16 && gl_MaxFragmentInputVectors >= 15 &&
            gl_MaxVertexAttribs >= 16 && gl_MaxVertexUniformVectors >= 256 && gl_MaxFragmentUniformVectors >= 224 &&
            gl_MaxVertexTextureImageUnits >= 16 && gl_MaxCombinedTextureImageUnits >= 32 && gl_MaxDrawBuffers >= 4;
        vec2 v = u.xy - 1.0;
        vec2 once = unpackSnorm2x16(packSnorm2x16(unpackHalf2x16(packHalf2x16(++v))));
        color = vec4(limits && once == u.xy && v == u.xy);)"));
}

// glslang 12 cannot fold floatBitsToUint or packHalf2x16, so only the snorms are constants here.
TEST_F(OldDriver, GetsPackingFunctionsThatGlslangAccepts) {
    const std::string glsl = R"(const uint k = packSnorm2x16(unpackSnorm2x16(7u));
        TEST(a) { EXPECT_EQ(packHalf2x16(unpackHalf2x16(k)), packSnorm2x16(unpackSnorm2x16(k))); })";
    const testing::TestFile file = testing::parseTestFile({folder / "a.test.glsl", glsl}, {});
    const testing::TestProgram program = testProgram(file, std::vector<std::size_t>{0}, {.version = 410});
    EXPECT_EQ(validate(program.text, glsl::Stage::Fragment, true).errors, "");
}

TEST_F(OldDriver, PacksInConstantExpressions) {
    onOpenGl41(0, R"(const uint halves = packHalf2x16(vec2(1, -2)), snorms = packSnorm2x16(vec2(1, -1));
        const vec4 back = vec4(unpackHalf2x16(packHalf2x16(vec2(2049, 0.5))), unpackSnorm2x16(snorms));
        TEST(a) { EXPECT_EQ(halves, 0xc0003c00u); EXPECT_EQ(snorms, 0x80017fffu); EXPECT_EQ(back, vec4(2048, 0.5, 1, -1)); })");
}

// Each case checks 256 halves, and there are enough cases to reach them all.
TEST_F(OldDriver, RoundsEachHalfsMidpointToEven) {
    onOpenGl41(0, R"(uint halfOf(uint bits) { return packHalf2x16(vec2(0, uintBitsToFloat(bits))) >> 16; }
        PROPERTY(midpoints, 4000) {
            uint first = anyUint(0u, 123u) * 256u;
            for (uint h = first; h < first + 256u; ++h) {
                float next = h == 0x7bffu ? 65536.0 : unpackHalf2x16(h + 1u).x;
                uint middle = floatBitsToUint((unpackHalf2x16(h).x + next) / 2.0);
                EXPECT_EQ(uvec3(halfOf(middle - 1u), halfOf(middle), halfOf(middle + 1u)), h + uvec3(0, h & 1u, 1));
                EXPECT_EQ(halfOf(middle | 0x80000000u), halfOf(middle) | 0x8000u);
            }
        }
        TEST(extremes) {
            EXPECT_EQ(uvec4(halfOf(0x7f7fffffu), halfOf(0xff800000u), halfOf(1u), halfOf(0x80000000u)),
                      uvec4(0x7c00, 0xfc00, 0, 0x8000));
            EXPECT_GT(uvec2(halfOf(0x7f800001u), halfOf(0xffffffffu)) & 0x7fffu, 0x7c00u);
        })");
}

TEST_F(OldDriver, ConvertsAResultAndSwizzlesAScalar) {
    onOpenGl41(0, "float one() { return 1; }\nTEST(a) { float f; f.x = one(); EXPECT_EQ(f.xx, vec2(1)); }");
}

TEST_F(OldDriver, IsNamedAsTheOneThatLacksALaterFeature) {
    for (const auto& [statement, feature] : std::vector<std::pair<std::string, std::string>>{
             {"color = vec4(textureQueryLevels(map));", "textureQueryLevels, which came with GLSL 4.30"},
             {"color = u + dFdxFine(u);", "dFdxFine, which came with GLSL 4.50"},
             {"color = vec4(mix(0, 1, u.x > 0.0));", "mix on integers"},
             {"float a[2][2]; a[0][1] = 1.0; color = vec4(a[0][1]);", "arrays of arrays"},
             {"color = vec4(gl_MaxImageUnits > 0);", "gl_MaxImageUnits"}}) {
        EXPECT_THAT(onOpenGl41(2, fragmentWith("450", "", statement)),
                    AllOf(HasSubstr("a.frag:5: the driver lacks " + feature), HasSubstr("only GLSL 4.10")));
    }
    EXPECT_THAT(onOpenGl41(2, fragmentWith("410", "#extension GL_ARB_gpu_shader_int64 : require",
                                           "color = vec4(uint64_t(u.x));")),
                AllOf(HasSubstr("a.frag:5: "), HasSubstr("the driver lacks GL_ARB_gpu_shader_int64")));
}

TEST_F(OldDriver, IsNotBlamedForAMistakeOrForWhatItHas) {
    onOpenGl41(0, fragmentWith("410", "#extension GL_ARB_derivative_control : require", "color = u + dFdxFine(u);"));
    onOpenGl41(0,
               fragmentWith("450", "uniform float unused[2][2];", "color = vec4(gl_MaxVertexTextureImageUnits > 0);"));
    EXPECT_THAT(
        onOpenGl41(2, "#extension GL_ARB_gpu_shader_int64 : enable\nTEST(a) { EXPECT_EQ(sin(1.0, 2.0), 0.0); }"),
        Not(HasSubstr("lacks")));
}

// The specification does not say how packHalf2x16 rounds, so the two may choose different neighbours.
TEST_F(OldDriver, HasPackingFunctionsThatAgreeWithThoseOfALaterOne) {
    folder.write("packing.glsl", readFile("shader:/testing/packing.glsl"));
    expectPass(R"(#include "packing.glsl"
        #undef packHalf2x16
        #undef unpackHalf2x16
        #undef packSnorm2x16
        #undef unpackSnorm2x16
        PROPERTY(everyWord, 4000) {
            uint first = anyUint(0u, 255u) * 256u;
            for (uint word = first; word < first + 256u; ++word) {
                uint p = word | (word ^ 0x8000u) << 16;
                vec2 ours = sl_unpackHalf2x16(p), halves = unpackHalf2x16(p), snorms = unpackSnorm2x16(p);
                if ((word & 0x7fffu) > 0x7c00u) {
                    EXPECT_GT(floatBitsToUint(ours) & 0x7fffffffu, 0x7f800000u);
                } else {
                    EXPECT_EQ(floatBitsToUint(ours), floatBitsToUint(halves));
                    EXPECT_EQ(sl_packHalf2x16(halves), packHalf2x16(halves));
                }
                EXPECT_EQ(sl_unpackSnorm2x16(p), snorms);
                EXPECT_EQ(sl_packSnorm2x16(snorms), packSnorm2x16(snorms));
            }
        }
        PROPERTY(anyValue, 100000) {
            vec2 v = anyVec2(-1.5, 1.5), scaled = v * exp2(anyFloat(-30.0, 20.0));
            EXPECT_EQ(sl_packSnorm2x16(v), packSnorm2x16(v));
            EXPECT_NEAR(int(sl_packHalf2x16(scaled) >> 16), int(packHalf2x16(scaled) >> 16), 1);
        })");
}

} // namespace
} // namespace shadelab::tests
