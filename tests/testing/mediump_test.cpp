#include "testing/runner_fixture.hpp"

#include <bit>
#include <cmath>

namespace shadelab::tests {
namespace {

/// A GLSL ES shader's code, which sets `c` from a = 2048 and b = 1, and the value of `c` on a phone and on a desktop.
struct PrecisionCase {
    const char* code;
    const char* onPhone;
    const char* onDesktop;
};

TEST_F(Runner, MediumpRoundsWhatGlslEsLetsAPhoneRound) {
    constexpr const char* infinity = "uintBitsToFloat(0x7f800000u)";
    const std::vector<PrecisionCase> cases{
        {"c = a + b;", "2048.0", "2049.0"},
        {"c = fine + b;", "2049.0", "2049.0"},
        {"c = fine + (a + b);", "4096.0", "4097.0"},
        {"float m = fine + b; c = m;", "2048.0", "2049.0"},
        {"lowp float m = a; m += b; m++; c = ++m;", "2048.0", "2051.0"},
        {"float m[2]; m[0] = m[1] = a; int i = 0; m[i++] += b; c = fine - m[0] + float(i);", "1.0", "0.0"},
        {"c = throughParameter(fine + b);", "2048.0", "2049.0"},
        {"c = throughResult(fine + b);", "2048.0", "2049.0"},
        {"float m; throughOut(m); c = m;", "2048.0", "2049.0"},
        {"Both both = Both(fine + b, fine + b); c = both.high - both.medium;", "1.0", "0.0"},
        {"{ precision highp float; float m = fine + b; c = m; }", "2049.0", "2049.0"},
        {"c = float(a == 2049.0);", "1.0", "0.0"},
        {"c = b * (1e6 / 1e3);", "1000.0", "1000.0"},
        {"c = fine * 0.0 + tooFine;", "2048.0", "2049.0"},
        {"c = dot(vec3(a, b, -a), vec3(b));", "0.0", "1.0"},
        {"c = (mat3(vec3(a), vec3(b), vec3(-a)) * vec3(b)).y;", "0.0", "1.0"},
        {"c = (vec3(b) * (mat3(b) * mat3(a, b, -a, vec3(0), vec3(0)))).x;", "0.0", "1.0"},
        {"c = length(vec2(a, 0));", infinity, "2048.0"},
        {"c = round(normalize(vec2(a, 0)).x);", "0.0", "1.0"},
        {"c = mix(vec2(a), vec2(0), b / 8192.0).x;", "2048.0", "2047.75"},
        {"c = determinant(mat2(a / 8.0));", infinity, "65536.0"},
        {"c = inverse(mat2(b, 0, 2, 4))[1].x + inverse(mat3(b, 0, 0, 2, 4, 0, 0, 0, b))[1].x;", "-1.0", "-1.0"},
        {"c = inverse(mat3(a / 32.0))[0].x * fine;", "0.0", "32.0"},
        {"float m[1] = float[](fine + b); c = float(m == float[](a));", "1.0", "0.0"},
        {"c = float(Both(fine + b, b) == Both(a, b));", "1.0", "0.0"},
        {"c = texture(map, vec2(0)).r;", "2048.0", "2049.0"},
        {"c = float(int(fine) + 1) + 0.0;", "2049.0", "2049.0"}};
    std::string shader = R"(#version 300 es
        precision mediump float;
        uniform float a, b, tooFine; uniform highp float fine; uniform sampler2D map; uniform int which; out highp float c;
        struct Both { float medium; highp float high; };
        highp float throughParameter(float x) { return x; }
        float throughResult(highp float x) { return x; }
        void throughOut(out highp float x) { x = fine + b; }
        void main() {)";
    for (std::size_t i = 0; i < cases.size(); ++i)
        shader += fmt::format("\nif (which == {}) {{ {} }}", i, cases[i].code);
    const auto glslFor = [&](const char* PrecisionCase::* expected) {
        std::string body = "a = fine = 2048.0; b = 1.0; tooFine = 2049.0;";
        for (std::size_t i = 0; i < cases.size(); ++i)
            body += fmt::format("\nwhich = {}; RUN_SHADER(); EXPECT_EQ(c, {});", i, cases[i].*expected);
        return whole("a.frag", shader + "}", body, "#pragma texture map nearest = 2049.0");
    };
    expectPass(glslFor(&PrecisionCase::onPhone), "--mediump --strict");
    expectPass(glslFor(&PrecisionCase::onDesktop));
}

/// The nearest half by the definition: a multiple of 2^-10 times the power of two below the number, which is at least
/// 2^-14.
float nearestHalf(float x) {
    const double step = std::ldexp(1.0, std::max(std::ilogb(x), -14) - 10);
    const double rounded = std::nearbyint(x / step) * step;
    return static_cast<float>(std::abs(rounded) > 65504 ? rounded * HUGE_VAL : rounded);
}

TEST_F(Runner, MediumpRoundsToTheNearestHalfWithTiesToEven) {
    folder.write("f.glsl", "mediump float rounded(highp float x) { return x; }");
    std::string glsl = "#include \"f.glsl\"\nTEST(a) {\n";
    for (int exponent = -27; exponent <= 16; ++exponent) {
        for (const float mantissa :
             {1.0F, -1.3F, 1 + 0x1p-11F, 1 + 0x3p-11F, 1 + 0x1.002p-11F, 2 - 0x1p-11F, 0x1.002p-11F - 2}) {
            const float x = std::ldexp(mantissa, exponent);
            glsl += fmt::format("EXPECT_EQ(floatBitsToUint(rounded({:.9e})), {}u);\n", x,
                                std::bit_cast<std::uint32_t>(nearestHalf(x)));
        }
    }
    expectPass(glsl + "EXPECT_GT(floatBitsToUint(abs(rounded(uintBitsToFloat(0x7fc00001u)))), 0x7f800000u); }",
               "--mediump");
}

TEST_F(Runner, MediumpRoundsAnOutputThatAHighpParameterWrites) {
    expectPass(whole("a.frag",
                     "#version 300 es\nout mediump vec2 c; void f(out highp float x) { x = 2049.0; }\nvoid main() { "
                     "f(c.x); f(c[1]); }",
                     "RUN_SHADER(); EXPECT_EQ(c, 2048.0);"),
               "--mediump --strict");
}

TEST_F(Runner, MediumpSeesThePrecisionOfAShaderWithNoVersion) {
    const std::string shader = "#ifdef GL_ES\nprecision mediump float;\n#endif\nuniform float k;\nvoid main() { "
                               "gl_FragColor = vec4(gl_FragCoord.x + k); }";
    const std::string body =
        "gl_FragCoord.x = 1500.5; RUN_SHADER(); float exact = gl_FragColor.x + 0.25; EXPECT_EQ(exact, 1500.25);";
    expectPass(whole("a.frag", shader, body), "--mediump");
}

TEST_F(Runner, AnOptionThatChangesNothingSaysSo) {
    const std::string glsl =
        whole("a.frag", "#version 330\nprecision mediump float; uniform float k; out float c; void main() { c = k; }",
              "k = 2049.0; RUN_SHADER(); EXPECT_EQ(c, 2049.0);");
    EXPECT_THAT(ending(0, glsl, "--mediump --dialect 100"),
                AllOf(HasSubstr("--mediump finds no"), HasSubstr("--dialect does nothing")));
}

} // namespace
} // namespace shadelab::tests
