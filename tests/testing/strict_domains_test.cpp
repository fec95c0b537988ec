#include "testing/strict_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(StrictRunner, ChecksEachFloatThatBecomesAUint) {
    expectFaults({"return float(uvec2(1, x - 1.0).x);", "return float(uvec3(true, vec2(1, x - 1.0)).x);",
                  "return float(uvec4(mat2(1, 1, x - 1.0, 1)).x);", "return float(uvec2(x - 1.0).y);",
                  "return float(uint(5e9 * (1.0 - x)));",
                  "return float(uint(uintBitsToFloat(x > 0.0 ? 0u : 0x7fc00000u)));"},
                 "x = 1.0;", "", "domain");
    runEach({"return float(uvec2(vec3(1, 1, x - 1.0)).x + uint(int(x) - 1));"}, "", 0);
}

TEST_F(StrictRunner, ChecksTheFunctionsThatSplitAndScaleAFloat) {
    expectFaults({"int e; return frexp(1.0 / x, e);", "return ldexp(4.0 - 3.0 * x, 127);"}, "x = 1.0;", "", "domain");
    runEach({"return float(ldexp(double(x), 500));", "return ldexp(x, 128);"}, "", 0);
}

TEST_F(StrictRunner, ChecksDivisionsAndTheirAssignments) {
    expectFaults({"return clamp(x / abs(x), 0.0, 1.0);", "return (vec2(1, x) / x).x;",
                  "vec2 v = vec2(1, x); v /= v; return v.x;", "return (mat2(1, 1, x, 1) / x)[0][0];",
                  "return mod(vec2(1), vec2(1, x)).x;", "float e = exp(200.0 * x - 200.0); return e / e;",
                  "ivec2 v[2] = ivec2[](ivec2(1), ivec2(x) - 1); int i = 1; v[i++].y %= 3; return float(i);"},
                 "x = 1.0;", "", "division");
    runEach({"return 1.0 / x + x / 2.0;", "return float((int(x) - 1) % 3u);"}, "", 0);
}

TEST_F(StrictRunner, EvaluatesACheckedLValueOnceAndLetsATestWriteNaN) {
    expectPass(R"(TEST(a) {
            int a[3] = int[](7, 8, 9), i = 0;
            a[i++] %= 4; a[i++] /= i - i + 2; a[i++] <<= 1;
            EXPECT_EQ(a, int[](3, 4, 18)); EXPECT_EQ(i, 3);
            float nan = 0.0 / 0.0;
        })",
               "--strict");
}

TEST_F(StrictRunner, ChecksTheConstantsThatAreUsed) {
    folder.write("f.glsl", "const float bad = sqrt(-1.0);\nconst float twice = 2.0 * bad, good = sqrt(4.0);\n"
                           "float f() { return twice; }\nfloat g() { const float k = log(0.0); return k; }\n"
                           "float h() { const int n = 8 / int(good); float a[n]; return float(a.length()); }");
    const std::string head = "#include \"f.glsl\"\n";
    expectPass(head + "TEST(a) { EXPECT_EQ(h(), 4.0); }", "--strict");
    EXPECT_THAT(
        ending(1, head + "TEST(a) { f(); EXPECT_TRUE(true); }\nTEST(b) { g(); EXPECT_TRUE(true); }", "--strict"),
        AllOf(HasSubstr("f.glsl:1: Failure"), HasSubstr("f.glsl:4: Failure")));
}

TEST_F(StrictRunner, ChecksTheTexelAndTheLevelOfAFetch) {
    declarations = "uniform sampler2D flat2, chain; uniform sampler2DArray layers; uniform sampler2DRect rect;";
    pragmas = "#pragma texture flat2 size(4) = 1.0\n#pragma texture chain size(4) mipmap = 1.0\n"
              "#pragma texture layers size(4) = 1.0\n#pragma texture rect size(4) = 1.0";
    expectFaults({"return texelFetchOffset(flat2, ivec2(x), 0, ivec2(-1, 0)).r;",
                  "return texelFetchOffset(layers, ivec3(0, 3.0 - x, 3), 0, ivec2(0, 1)).r;",
                  "return texelFetchOffset(rect, ivec2(3.0 - x), ivec2(1)).r;",
                  "return texelFetch(chain, ivec2(2.0 - x), 1).r;", "return texelFetch(chain, ivec2(0), 3 - int(x)).r;",
                  "return texelFetch(flat2, ivec2(0), 1 - int(x)).r;",
                  "return float(textureSize(chain, int(x) - 1).x);"},
                 "x = 1.0;", "", "out-of-range");
}

// With x at 1 the invalid component is not selected, and with x at 0 it is.
TEST_F(StrictRunner, AMixByBooleansFailsOnlyOnWhatItSelects) {
    declarations = "vec2 v() { return vec2(-1, 1); }";
    expectFaults({"return mix(vec2(0), 2.0 * sqrt(v()) - 1.0, bvec2(x == 0.0, true)).y;",
                  "return mix(sqrt(v()).yx, vec2(0), bvec2(false, x)).x;", "return mix(log(v().x), 0.0, x > 0.0);",
                  "return mix(vec3(0), vec3(1, sqrt(v())), bvec3(true, x == 0.0, true)).x;",
                  "return mix(mix(vec2(0), sqrt(v()), bvec2(true)), vec2(0), bvec2(x, false)).x;",
                  "return mix(normalize(uv), vec2(0), bvec2(true, x)).x;",
                  "return mix(vec2(length(sqrt(v()))), vec2(0), bvec2(true, x)).x;",
                  "vec2 a = sqrt(v()), b; b = a + 1.0; b *= 2.0; return a.y + mix(b, uv, bvec2(x, false)).x;",
                  "vec2 a = sqrt(v()); return mix(a, uv, bvec2(true)).x + (x > 0.0 ? 0.0 : a[0]);",
                  "vec2 a = uv; if (x == 0.0) a = sqrt(v()); return mix(a, uv, bvec2(false)).x;",
                  "uv = sqrt(v()); return mix(uv, v(), bvec2(x, false)).x;", "return mix(sqrt(x - 1.0), 0.0, 1.0);"},
                 "x = 1.0;", "", "domain");
    expectFaults({"vec2 a; a.y = 1.0; return mix(a, uv, bvec2(x, false)).x;",
                  "vec2 a; a.y = 1.0; return mix(uv, a, bvec2(x == 0.0, true)).x;"},
                 "x = 1.0;", "", "uninitialised");
}

TEST_F(StrictRunner, TheChecksSeeThroughMediumpAndTrace) {
    const std::string shader =
        "#version 300 es\nprecision mediump float; uniform vec2 u; out vec2 c; struct S { float a, b; };\n"
        "void main() { S s, t; s.a = 1.0; t = s; vec2 high; high = pow(u, vec2(0.4)); high *= t.a;\n"
        "c = mix(u, high - 0.05, greaterThan(u, vec2(0))) + normalize(u); }";
    const std::string options = "--strict --mediump --trace";
    expectPass(whole("a.frag", shader, "u = vec2(-1, 1); RUN_SHADER(); EXPECT_FINITE(c);"), options);
    EXPECT_THAT(ending(1, whole("a.frag", shader, "RUN_SHADER(); EXPECT_TRUE(true);"), options),
                HasSubstr("a.frag:4: Failure\n  normalize(u) is undefined"));
}

} // namespace
} // namespace shadelab::tests
