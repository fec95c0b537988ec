#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(Runner, TraceListsTheAssignmentsThatRanInTheirOrder) {
    const std::string glsl = whole("a.frag", R"(#version 420
        uniform float k; out vec2 c;
        float twice = 2.0 * k;
        void halve(inout float x) { x /= 2.0; }
        void main() {
            for (uint i = 0u; i < 2u; i++) c[i] = twice;
            if (k < 0.0) c = vec2(-1);
            halve(c.y);
        })",
                                   "k = 3.0; RUN_SHADER(); EXPECT_EQ(c.x, c.y); k = 0.0;");
    const std::string trace =
        "  Trace:\n    a.test.glsl:3: k = 3\n    a.frag:3: twice = 6\n    a.frag:6: i = 0u\n    a.frag:6: c[i] = 6\n"
        "    a.frag:6: i = 1u\n    a.frag:6: c[i] = 6\n    a.frag:6: i = 2u\n    a.frag:4: x = 3\n"
        "    a.test.glsl:3: fails here\n    a.test.glsl:3: k = 0\n[";
    EXPECT_THAT(ending(1, glsl, "--trace"), HasSubstr(trace));
    EXPECT_THAT(ending(1, glsl, "--trace --strict"), HasSubstr(trace));
    EXPECT_THAT(ending(1, glsl), Not(HasSubstr("Trace")));
}

TEST_F(Runner, TraceFollowsTheFailingCaseOfAPropertyAndNoPassingTest) {
    const std::string out = ending(1,
                                   "TEST(a) { int quiet = 1; PRINT(quiet); EXPECT_TRUE(true); }\n"
                                   "PROPERTY(b, 1000) { int n = anyInt(0, 99); EXPECT_NE(n, 37); }",
                                   "--trace");
    EXPECT_THAT(out, HasSubstr("Trace:\n    a.test.glsl:2: n = 37\n"));
    EXPECT_EQ(out.find("Trace"), out.rfind("Trace"));
}

TEST_F(Runner, ATraceThatIsTooLongSaysSoAndKeepsTheFailure) {
    EXPECT_THAT(ending(1, "TEST(a) { mat4 m; for (int i = 0; i < 2500; ++i) m = mat4(i);\nEXPECT_EQ(m[0].x, 0.0); }",
                       "--trace --timeout 200"),
                AllOf(HasSubstr("Left: 2499"), HasSubstr("too long to trace")));
}

} // namespace
} // namespace shadelab::tests
