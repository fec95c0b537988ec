#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

/// A shader whose second line is undefined where x is 0, and not where it is 1.
class Strict : public Runner, public ::testing::WithParamInterface<const char*> {};

INSTANTIATE_TEST_SUITE_P(
    Each, Strict,
    ::testing::Values(
        "void main() { float v; if (x > 0.0) v = 1.0; c = v; }",
        "void main() { float v[2]; v[int(x)] = 1.0; v[1] += 1.0; c = 0.0; }",
        "void f(out vec2 v) { v.x = 1.0; if (x > 0.0) v.y = 1.0; } void main() { vec2 v = vec2(0); f(v); c = v.y; }",
        "struct S { float a, b; }; S f() { S s; s.a = 1.0; return s; } float g(S s) { return x > 0.0 ? s.a : s.b; } "
        "void main() { S s = f(); c = g(s); }",
        "float f() { if (x > 0.0) return 1.0; } void main() { c = f(); }",
        "void main() { c = 1.0; if (x > 0.0) gl_FragDepth = 0.5; }", "void main() { c = vec2(1)[int(x) - 1]; }",
        "void main() { c = pow(x, x - 1.0); }", "void main() { c = clamp(vec2(0), 0.5, x).x + normalize(vec2(1)).x; }",
        "void main() { int i = 4; i /= int(x); c = i; }", "void main() { c = uint(x - 1.0); }"));

TEST_P(Strict, NamesTheLineWhereTheResultIsUndefined) {
    folder.write("a.frag", fmt::format("#version 330\nin float x; out float c; {}", GetParam()));
    const std::string glsl = "#include_shader \"a.frag\"\nTEST(good) { x = 1.0; RUN_SHADER(); EXPECT_TRUE(true); "
                             "}\nTEST(bad) { RUN_SHADER(); EXPECT_TRUE(true); }";
    EXPECT_THAT(ending(1, glsl, "--strict"), AllOf(HasSubstr("OK ] a.good"), HasSubstr("a.frag:2: Failure"),
                                                   HasSubstr("Called from a.test.glsl:3")));
}

TEST_F(Runner, StrictLeavesWhatFollowsADiscardAlone) {
    expectPass(
        whole("a.frag",
              "#version 330\nout vec2 c;\nvec2 f() { discard; return vec2(1); }\nvoid main() { c = normalize(f()); }",
              "RUN_SHADER(); EXPECT_TRUE(SHADER_DISCARDED());"),
        "--strict");
}

TEST_F(Runner, AllowTurnsOffOnlyTheCheckThatAMessageNames) {
    folder.write("f.glsl", "float f(float x) { float unset;\nreturn sqrt(x) * 0.0 +\nunset; }");
    const std::string glsl = "#include \"f.glsl\"\nTEST(a) { f(-1.0); EXPECT_TRUE(true); }";
    EXPECT_THAT(ending(1, glsl, "--strict"), AllOf(HasSubstr("f.glsl:2"), HasSubstr("--allow domain\n")));
    EXPECT_THAT(ending(1, glsl, "--strict --allow domain"),
                AllOf(HasSubstr("f.glsl:3"), HasSubstr("--allow uninitialised\n")));
    expectPass(glsl, "--strict --allow domain --allow uninitialised");
    EXPECT_THAT(ending(2, glsl, "--strict --allow domian"), HasSubstr("'domain'"));
    EXPECT_THAT(ending(2, glsl, "--allow domain"), HasSubstr("--strict"));
}

TEST_F(Runner, OurOwnLibraryPassesUnderStrict) {
    const Finished done =
        run(fmt::format("shadelab test '{}/tests/shaders' --strict --timeout 200", SHADELAB_SOURCE_DIR), folder);
    EXPECT_EQ(done.status, 0) << done.out;
}

} // namespace
} // namespace shadelab::tests
