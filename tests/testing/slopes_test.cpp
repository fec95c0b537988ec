#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(Runner, SlopesCarryThroughParametersAssignmentsAndCopies) {
    folder.write("f.glsl", "vec2 g;\nfloat zoom(inout vec2 p) { p *= 2.0; return fwidth(p.x); }\n"
                           "void triple(vec2 p, out vec2 q) { q = 3.0 * p; }\n"
                           "float grow() { g *= 2.0; g = g + g; return dFdy(g.y); }");
    const std::string glsl = R"(#include "f.glsl"
        #define START(p) p = vec2(1); SET_SLOPES(p, vec2(0.5, 0), vec2(0, 0.25))
        TEST(inOut) { vec2 p; START(p); EXPECT_EQ(zoom(p), 1.0); EXPECT_EQ(zoom(p), 2.0); EXPECT_EQ(p.x, 4.0); }
        TEST(setAgain) { vec2 p; START(p); zoom(p); SET_SLOPES(p.x, 4.0, 0.0); EXPECT_EQ(dFdx(p.x), 4.0); }
        TEST(assignedAgain) { vec2 p; START(p); zoom(p); p = vec2(5); EXPECT_EQ(dFdx(p.x), 0.5); }
        TEST(outward) { vec2 p, q; START(p); triple(p, q); EXPECT_EQ(dFdx(q.x), 1.5); }
        TEST(global) { START(g); EXPECT_EQ(grow(), 1.0); }
        TEST(copiedBack) { vec2 p; START(p); vec2 q = p; p = q; EXPECT_EQ(dFdx(p.x), 0.5); }
        TEST(element) { float a[2] = float[](0, 0); int i = 0; SET_SLOPES(a[i++], 1, 0); EXPECT_EQ(dFdx(a[0]) + i, 2.0); })";
    expectPass(glsl);
    expectPass(glsl, "--strict");
}

TEST_F(Runner, AnIncludedHelperThatSetsAnInputKeepsItsSlopes) {
    folder.write("set_up.glsl", "void setUp() { x = 5.0; }");
    expectPass(whole("a.frag", "#version 330\nin float x; out float c;\nvoid main() { c = x + dFdx(x); }",
                     "SET_SLOPES(x, 2, 0); setUp(); RUN_SHADER(); EXPECT_EQ(c, 7.0);", "#include \"set_up.glsl\""));
}

TEST_F(Runner, ATestsOwnBranchesDoNotSplitTheQuad) {
    expectPass(whole("a.frag", "#version 330\nin float x; out float c;\nvoid main() { c = dFdx(2.0 * x); }",
                     R"(SET_SLOPES(x, -0.5, 4.0);
                        for (x = 0.0; x < 1.0; x = x + 0.25) {
                            if (x < 0.2) continue;
                            RUN_SHADER();
                            EXPECT_EQ(c, -1.0);
                        })"),
               "--strict");
}

TEST_F(Runner, AnySlopeGivesFragCoordThoseOfAScreen) {
    expectPass(whole("a.frag",
                     "#version 330\nin float x; out vec4 c;\n"
                     "void main() { c = vec4(dFdx(gl_FragCoord.xy), dFdy(gl_FragCoord.xy)); }",
                     R"(RUN_SHADER(); EXPECT_EQ(c, vec4(0));
                        SET_SLOPES(x, 0, 0); gl_FragCoord.xy = vec2(9.5); RUN_SHADER(); EXPECT_EQ(c, vec4(1, 0, 0, 1));
                        SET_SLOPES(gl_FragCoord.x, 2, 3); SET_SLOPES(x, 1, 1); RUN_SHADER(); EXPECT_EQ(c, vec4(2, 0, 3, 1));
                        EXPECT_EQ(gl_FragCoord.xy, vec2(9.5));)"));
}

TEST_F(Runner, SlopesPassFromAnAttributeThroughSmoothVaryings) {
    folder.write("a.vert", "#version 330\nin float a; out float v; flat out float f; flat out int n;\n"
                           "void main() { v = f = 2.0 * a; n = int(a); gl_Position = vec4(1); }");
    folder.write("a.frag", "#version 330\nin float v; flat in float f; flat in int n; out vec4 c;\n"
                           "void main() { c = vec4(dFdx(v), fwidth(f), fwidth(float(n)), v + f); }");
    expectPass(R"(#include_shader "a.vert"
        #include_shader "a.frag"
        TEST(attribute) { a = 1.0; SET_SLOPES(a, 3, 5); RUN_SHADER(); EXPECT_EQ(c, vec4(6, 0, 0, 4)); }
        TEST(varying) { a = 1.0; SET_SLOPES(a, 3, 5); SET_SLOPES(v, 7, 0); RUN_SHADER(); EXPECT_EQ(c, vec4(7, 0, 0, 4)); })");
}

} // namespace
} // namespace shadelab::tests
