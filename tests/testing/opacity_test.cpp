// Nothing may cancel between a test and the code under test. Each of these would pass if it did.

#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

/// The body of a test in which `light` and `at` are equal, so that the direction between them is NaN.
class EqualInputs : public Runner, public ::testing::WithParamInterface<const char*> {};

INSTANTIATE_TEST_SUITE_P(
    Each, EqualInputs,
    ::testing::Values(
        "RUN_SHADER(); EXPECT_FINITE(color);", "light = at = vec3(2); { RUN_SHADER(); } EXPECT_FINITE(color);",
        "set(light); set(at); EXPECT_FINITE(toLight());", "vec3 p = vec3(2); EXPECT_FINITE(between(p, p));",
        "vec3 p = vec3(2), q = p; replace(p, q); EXPECT_FINITE(p);",
        "EXPECT_FINITE(ofComponents(vec4(anyFloat(1.0, 2.0))));",
        "Pair pair; pair.ends[0] = pair.ends[1] = vec3(2); EXPECT_FINITE(ofPair(pair));",
        "many[3] = many[70] = vec3(2); EXPECT_FINITE(ofMany());", "RUN_SHADER(); EXPECT_FINITE(early);",
        "vec3 p = vec3(2); EXPECT_FINITE(BETWEEN(p, p));", "EXPECT_FINITE(ofTheTest);", "EXPECT_FINITE(ofMocks());",
        "EXPECT_FINITE(ofMaps(first, second));", "EXPECT_FINITE(ofMaps(first, first));"));

TEST_P(EqualInputs, AreNotFolded) {
    const std::string shader = R"(
        uniform vec3 light, many[100]; in vec3 at; out vec3 color;
        struct Pair { vec3 ends[2]; };
        vec3 early = normalize(light - at);
        vec3 between(vec3 a, vec3 b) { return normalize(a - b); }
        vec3 toLight() { return between(light, at); }
        void replace(inout vec3 a, inout vec3 b) { a = between(a, b); }
        vec2 ofComponents(vec4 v) { return normalize(v.xy - v.zw); }
        vec3 ofPair(Pair pair) { return between(pair.ends[0], pair.ends[1]); }
        vec3 ofMany() { return between(many[3], many[70]); }
        #define BETWEEN(a, b) normalize((a) - (b))
        vec3 mocked(int i);
        vec3 ofMocks() { return between(mocked(0), mocked(1)); }
        uniform sampler2D first, second;
        vec3 ofMaps(sampler2D a, sampler2D b) { return between(texture(a, at.xy).rgb, texture(b, at.xy).rgb); }
        void main() { color = toLight(); })";
    EXPECT_THAT(ending(1, whole("a.frag", shader, GetParam(),
                                "void set(out vec3 v) { v = vec3(2); } vec3 mocked(int i) { return vec3(2); } "
                                "vec3 two = vec3(2), ofTheTest = between(two, two);")),
                AllOf(HasSubstr("a.test.glsl:3: Failure"), HasSubstr("nan")));
}

TEST_F(Runner, ARoundTripIsNotCancelled) {
    folder.write("f.glsl", R"(float stored;
        float encode(float x) { return log2(x); }
        void encodeInto(float x, out float y) { y = log2(x); }
        void store(float x) { stored = log2(x); }
        float decode(float y) { return exp2(y); }
        #define ENCODE(x) log2(x)
        #define DECODE(y) exp2(y)
        float load() { return exp2(stored); })");
    const std::string out = ending(1, R"(#include "f.glsl"
        TEST(a) { EXPECT_FINITE(decode(encode(-1.0))); }
        TEST(b) { float y; encodeInto(-1.0, y); EXPECT_FINITE(exp2(y)); }
        TEST(c) { store(-1.0); EXPECT_FINITE(load()); }
        TEST(d) { EXPECT_FINITE(decode(log2(-1.0))); }
        TEST(e) { float big = 200.0; EXPECT_FINITE(decode(big) - decode(big)); }
        TEST(f) { float x = -1.0; EXPECT_FINITE(DECODE(ENCODE(x))); })");
    for (int line = 2; line <= 7; ++line) EXPECT_THAT(out, HasSubstr(fmt::format("glsl:{}: Failure", line)));
}

TEST_F(Runner, NothingCancelsBetweenTwoStages) {
    folder.write("a.vert", "in float x; out float y; void main() { y = log2(x); gl_Position = vec4(1); }");
    folder.write("a.frag", "in float y; out float c; void main() { c = exp2(y); }");
    ending(1, "#include_shader \"a.vert\"\n#include_shader \"a.frag\"\nTEST(a) { x = -1.0; RUN_SHADER(); "
              "EXPECT_FINITE(c); }");
}

TEST_F(Runner, HidingAValueLeavesEveryBitOfIt) {
    expectPass(R"(struct All { bvec2 b; ivec2 i; uint u; dvec2 d; mat2x3 m; };
        All same(All all) { return all; }
        float same(float x) { return x; }
        TEST(a) {
            All all = All(bvec2(true, false), ivec2(-2147483648, 7), 4294967295u, dvec2(1e300lf, -0.1lf), mat2x3(3));
            EXPECT_EQ(same(all), all);
            for (uint bits = 0x00800001u; bits < 0xF0000000u; bits += 0x7FC0001u)
                EXPECT_EQ(floatBitsToUint(same(uintBitsToFloat(bits))), bits);
            EXPECT_EQ(floatBitsToUint(same(-0.0)), 0x80000000u);
        })");
}

} // namespace
} // namespace shadelab::tests
