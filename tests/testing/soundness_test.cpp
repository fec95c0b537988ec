#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(Runner, NoKindOfFixedInputIsFolded) {
    folder.write("f.glsl", "uniform float k = -0.5;\nfloat f(float x) { return pow(x, 5.0); }");
    expectPass(R"(#include "f.glsl"
        const float fixedInput = -0.5;
        float helper() { return f(-0.5); }
        PROPERTY(a, 1) {
            uint atRunTime = floatBitsToUint(f(anyFloat(-0.5, -0.5)));
            EXPECT_EQ(floatBitsToUint(vec4(f(-0.5), f(fixedInput), f(k), helper())), uvec4(atRunTime));
        })");
}

TEST_F(Runner, PreciseKeepsTheCompilerFromCancellingARoundingError) {
    // In floats, 1 + 2e-9 is 1. A compiler that may reassociate takes (a + b) - a for b.
    for (const char* code : {"out float c; void main() { precise float d = (a + b) - a; c = d; }",
                             "out float c; void main() { float d; precise d; d = (a + b) - a; c = d; }",
                             "precise out float c; void main() { c = (a + b) - a; }",
                             "out float c; void f(precise out float d) { d = (a + b) - a; } void main() { f(c); }",
                             "out float c; precise float f() { return (a + b) - a; } void main() { c = f(); }"}) {
        expectPass(whole("a.frag", fmt::format("uniform float a, b; {}", code),
                         "a = 1.0; b = 2e-9; RUN_SHADER(); EXPECT_EQ(c, 0.0);"));
    }
}

TEST_F(Runner, NanFailsEveryComparisonWhereverItLies) {
    const std::string out = ending(1, R"(struct S { float x[2]; };
        TEST(a) { float nan = uintBitsToFloat(0x7FC00000u);
        EXPECT_NE(vec2(nan, 1), vec2(0));
        EXPECT_NE(S(float[](1.0, nan)), S(float[](2.0, 0.0)));
        EXPECT_NE(packDouble2x32(uvec2(1u, 0x7FF00000u)), 0.0lf);
        EXPECT_NEAR(1, 1, -1); })");
    for (int line = 3; line <= 6; ++line) EXPECT_THAT(out, HasSubstr(fmt::format("glsl:{}: Failure", line)));
    EXPECT_THAT(out, HasSubstr("S(float[2](1, nan))"));
}

TEST_F(Runner, TextThatCannotBeParsedHidesNoTest) {
    for (const std::string text : {"const float k = 1.0", "stray", "void", "float f() { return 1.0;", "/* open",
                                   "#define A /* open", "}", "#if 1\n#endif TEST(c) {}"})
        EXPECT_THAT(ending(2, "TEST(a) { EXPECT_TRUE(true); }\n" + text + "\nTEST(b) { EXPECT_TRUE(false); }"),
                    ::testing::ContainsRegex("a.test.glsl:[23]: "));
}

TEST_F(Runner, AShaderMustBeValidInItsOwnDialect) {
    const std::string body = "RUN_SHADER(); EXPECT_TRUE(true);";
    EXPECT_THAT(ending(2, whole("a.frag", "#version 300 es\nout highp float c;\nvoid main() { c = 1; }", body)),
                HasSubstr("a.frag:3"));
    EXPECT_THAT(ending(2, whole("a.frag", "#version 330\nvoid main() {\ngl_Position = vec4(1); }", body)),
                HasSubstr("a.frag:3"));
    EXPECT_THAT(ending(2, whole("a.frag", "uniform float k;\nvoid main() { k = 1.0; }", body)), HasSubstr("a.frag:2"));
    const std::string glsl = whole("a.frag", "#version 330\nout float c;\nvoid main() { c = N.0; }\n", body);
    folder.write("a.frag", "#version 330\nout float c;\nvoid main() {\n#if N > 1\nc = fma(c, c, c);\n#endif\n}");
    expectPass(glsl, "-D N=1");
    EXPECT_THAT(ending(2, glsl, "-D N=2"), HasSubstr("a.frag:5"));
}

TEST_F(Runner, DialectIsTheVersionOfAShaderThatHasNone) {
    const std::string glsl =
        whole("a.frag", "uniform highp float x;\nvoid main() { gl_FragColor = vec4(x * 2, __VERSION__, 0, 0); }",
              "RUN_SHADER(); EXPECT_EQ(gl_FragColor.y, 130.0);");
    expectPass(glsl, "--dialect 130");
    EXPECT_THAT(ending(2, glsl, "--dialect 100"), AllOf(HasSubstr("a.frag:2"), HasSubstr("--dialect 100")));
    EXPECT_THAT(ending(2, glsl, "--dialect 340"), HasSubstr("300 es"));
    folder.write("a.frag", "#version 130\nvoid main() { gl_FragColor = vec4(__VERSION__); }");
    expectPass(glsl, "--dialect 300es");
}

TEST_F(Runner, AShaderIsJudgedWithAnIncludeThatTheTestHadFirst) {
    folder.write("l.glsl", "#ifndef L\n#define L\nfloat one() { return 1.0; }\n#endif");
    expectPass("#include \"l.glsl\"\n" +
               whole("a.frag", "#version 330\n#include \"l.glsl\"\nout float c;\nvoid main() { c = one(); }",
                     "RUN_SHADER(); EXPECT_EQ(c, one());"));
}

TEST_F(Runner, ALibraryThatTheShaderWouldConfigureDifferentlyGetsAWarning) {
    folder.write("l.glsl", "#pragma once\n#ifdef FAST\nconst int steps = 1;\n#else\nconst int steps = 9;\n#endif");
    const auto outputWith = [&](const std::string& head) {
        return ending(0, "#include \"l.glsl\"\n" +
                             whole("a.frag", head + "\n#include \"l.glsl\"\nvoid main() {}", "EXPECT_EQ(steps, 9);"));
    };
    EXPECT_THAT(outputWith("#define FAST"), HasSubstr("l.glsl:3: a.frag would read this line differently"));
    EXPECT_THAT(outputWith(""), Not(HasSubstr("warning")));
}

TEST_F(Runner, AFailureNamesEachLineThatLedToIt) {
    const std::string out = ending(
        1,
        "void inner(int x) { EXPECT_LT(x, 2); }\nvoid outer(int x) { inner(x); }\nTEST(a) {\nouter(1);\nouter(2);\n}");
    EXPECT_THAT(out, HasSubstr("Called from a.test.glsl:2\n  Called from a.test.glsl:5\n"));
}

TEST_F(Runner, AFailureThatTheLogLacksStillHasItsLine) {
    EXPECT_THAT(
        ending(1, "TEST(a) { for (int i = 0; i < 4000; ++i) PRINT(mat4(i));\nEXPECT_EQ(1, 2); }", "--timeout 200"),
        AllOf(HasSubstr("a.test.glsl:2: Failure\n  Expected: 1 == 2"), HasSubstr("logs too much")));
}

TEST_F(Runner, PrintShowsValuesAndIsNoExpectation) {
    EXPECT_THAT(ending(0, "TEST(a) { PRINT(ivec2(1, 2) * 3); PRINT(dmat2(0.5)); EXPECT_TRUE(true); }", "--junit j.xml"),
                AllOf(HasSubstr("a.test.glsl:1: ivec2(1, 2) * 3 = ivec2(3, 6)"), HasSubstr("dmat2(0.5, 0, 0, 0.5)")));
    EXPECT_THAT(folder.read("j.xml"), HasSubstr("<system-out>a.test.glsl:1"));
    ending(1, "TEST(a) { PRINT(1); }");
}

TEST_F(Runner, MessagesHoldNoNameOfOurs) {
    for (const std::string mistake : {"EXPECT_EQ(vec2(1), vec3(1));", "EXPECT_TRUE(1);", "S s = S(1.0, 2.0);",
                                      "float x = texture(map, 1.0).r;", "float x = pow(vec2(1), vec3(1)).x;",
                                      "anyFloat(vec2(0), 1.0);", "SET_SLOPES(1.0, 0.0, 0.0);", "int a[2]; a[2] = 1;"}) {
        EXPECT_THAT(ending(2, "uniform sampler2D map; struct S { float x; };\nTEST(a) { " + mistake + " }", "--strict"),
                    AllOf(HasSubstr("a.test.glsl:2"), Not(::testing::ContainsRegex("sl[_0-9]"))));
    }
}

TEST_F(Runner, AReversedRangeIsReported) {
    EXPECT_THAT(ending(1, "PROPERTY(a, 10) { EXPECT_GE(anyInt(5, 1), 0); }"), HasSubstr("anyInt(5, 1) is reversed"));
}

TEST_F(Runner, AnEndlessLoopIsStoppedWithinTheShaderAndNamed) {
    folder.write("a.test.glsl", "TEST(a) { float x = 1.0;\nwhile (x > 0.0) x = abs(x); EXPECT_TRUE(true); }");
    // Unlike llvmpipe, softpipe would never end it.
    const Finished done = run("GALLIUM_DRIVER=softpipe LIBGL_ALWAYS_SOFTWARE=1 MESA_GL_VERSION_OVERRIDE=4.1 "
                              "MESA_GLSL_VERSION_OVERRIDE=410 shadelab test . --timeout 200",
                              folder);
    EXPECT_THAT(done.out, HasSubstr("the loop at a.test.glsl:2 is endless"));
}

TEST_F(Runner, TestsThatShareCodeKeepTheirOwnLiteralsAndLocals) {
    folder.write("a.frag", "#version 330\nin float x; out float c; void main() { c = 2.0 * x; }");
    std::string glsl = "#include_shader \"a.frag\"\n";
    for (int i = 0; i < 50; ++i) {
        glsl += fmt::format("TEST(t{0}) {{ const int n = 2; float kept[n]; kept[1] = x = {0}.0; RUN_SHADER(); x = c; "
                            "for (int i = 1; i < n; ++i) RUN_SHADER(); "
                            "RUN_SHADER(); EXPECT_EQ(c, {1}.0 * kept[1]); }}\n",
                            i, i == 37 ? 5 : 4);
    }
    EXPECT_THAT(ending(1, glsl), AllOf(HasSubstr("] 49 tests."), HasSubstr("a.test.glsl:39: Failure")));
}

TEST_F(Runner, ACountThatNamesAConstantIsNotTakenForZero) {
    EXPECT_THAT(ending(2, "const int bits = 9;\nPROPERTY(a, 1 << bits) { EXPECT_TRUE(true); }"),
                HasSubstr(":2: 'bits' is no macro"));
}

TEST_F(Runner, AToleranceDoesNotRoundWholeNumbers) {
    const std::string out =
        ending(1, "TEST(a) { EXPECT_NEAR(4000000001u, 4000000100u, 0.5);\nEXPECT_NEAR(1u, 5u, -1); }");
    EXPECT_THAT(out, AllOf(HasSubstr(":1: Failure"), HasSubstr(":2: Failure")));
    expectPass("TEST(a) { EXPECT_NEAR(3, 4, 1.5); EXPECT_NEAR(uvec2(3), uvec2(5), 2); }");
}

TEST_F(Runner, AMacroThatNamesItselfExpandsOnceAsAnArgumentToo) {
    expectPass("const int a = 1;\n#define a a + 1\n#define SAME(x) x\nTEST(t) { EXPECT_EQ(SAME(a), 2); }");
}

TEST_F(Runner, AnImageTakesOnlyItsArgumentsAndWhatItsFormatCanHold) {
    const std::string image = "layout(r8ui) uniform uimage2D cells;\n";
    EXPECT_THAT(ending(2, image + "TEST(a) { EXPECT_EQ(imageLoad(cells).x, 0u); }"),
                HasSubstr("takes 2 arguments, not 1"));
    expectPass(image +
               "TEST(a) { imageStore(cells, ivec2(0), uvec4(300)); EXPECT_EQ(imageLoad(cells, ivec2(0)).x, 255u); }");
}

TEST_F(Runner, InvertIsNoNameOfAVertexShader) {
    EXPECT_THAT(ending(2, whole("invert.glsl", "#version 330\nin int i;\nout vec4 c;\nvoid main() { c = vec4(i); }",
                                "EXPECT_TRUE(true);")),
                HasSubstr("flat"));
}

TEST_F(Runner, AGlobalCannotStartFromAFunctionWithNoBody) {
    EXPECT_THAT(ending(2, "float f();\nfloat g = f();\nTEST(a) { EXPECT_EQ(g, 0.0); }"),
                HasSubstr(":2: 'f' is declared, but never"));
}

TEST_F(Runner, ADiscardInAConditionRunsNoBranch) {
    expectPass(whole(
        "a.frag",
        "#version 330\nint n = 0;\nbool cut() { discard; return false; }\nvoid main() { if (!cut()) ++n; else ++n; }",
        "RUN_SHADER(); EXPECT_EQ(n, 0);"));
}

TEST_F(Runner, StrictChecksARemainderThatIsAssigned) {
    folder.write("f.glsl", "int f(int i) { i %= 3; return i; }");
    expectPass("#include \"f.glsl\"\nTEST(a) { EXPECT_EQ(f(7), 1); }", "--strict");
    EXPECT_THAT(ending(1, "#include \"f.glsl\"\nTEST(a) { EXPECT_LT(f(-7), 9); }", "--strict"), HasSubstr("f.glsl:1"));
}

TEST_F(Runner, AFilterLeavesOutAllThatFollowsItsDash) {
    EXPECT_THAT(ending(0, "TEST(a) {} TEST(b) {} TEST(c) { EXPECT_TRUE(true); }", "--list --filter=-a:b"),
                AllOf(HasSubstr("a.c"), Not(HasSubstr("a.b"))));
}

TEST_F(Runner, LargeArraysMayShareANameOrGetTheirSizeLate) {
    expectPass(whole("a.frag", "#version 120\nfloat late[];\nfloat late[100];\nvoid main() { late[99] = 2.0; }",
                     "float big[200]; big[0] = 1.0; RUN_SHADER(); EXPECT_EQ(big[0] + late[99], 3.0);") +
               "\nTEST(b) { float big[200]; big[0] = 2.0; EXPECT_EQ(big[0], 2.0); }");
}

} // namespace
} // namespace shadelab::tests
