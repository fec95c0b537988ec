#include "testing/runner_fixture.hpp"

#include <shadelab/core/text.hpp>

namespace shadelab::tests {
namespace {

TEST_F(Runner, EveryExpectationPassesAndFails) {
    expectPass(R"(TEST(a) {
        EXPECT_TRUE(bvec2(true)); EXPECT_FALSE(1 > 2); EXPECT_EQ(mat2(1), mat2(1)); EXPECT_NE(ivec2(1, 2), ivec2(1, 3));
        EXPECT_LT(1u, 2u); EXPECT_LE(vec2(1), vec2(1, 2)); EXPECT_GT(2, 1); EXPECT_GE(1.0, 1.0);
        EXPECT_NEAR(vec3(1), vec3(1.05), 0.1); EXPECT_FINITE(mat3(2));
    })");
    const std::vector<std::string> wrong{"TRUE(bvec2(true, false))",
                                         "FALSE(true)",
                                         "EQ(mat2(1), mat2(2))",
                                         "NE(1, 1)",
                                         "LT(1, 1)",
                                         "LE(vec2(1, 3), vec2(2))",
                                         "GT(1u, 1u)",
                                         "GE(0.0, 1.0)",
                                         "NEAR(nan, nan, 1.0)",
                                         "FINITE(vec2(0, nan))"};
    std::string glsl = "TEST(a) { float nan = uintBitsToFloat(0x7FC00000u);\n";
    for (const std::string& expectation : wrong) glsl += "EXPECT_" + expectation + ";\n";
    const std::string out = ending(1, glsl + "}");
    for (std::size_t i = 0; i < wrong.size(); ++i)
        EXPECT_THAT(out, HasSubstr(fmt::format("a.test.glsl:{}: Failure", i + 2))) << wrong[i];
}

TEST_F(Runner, AFailureShowsTheExpressionAndExactValuesAtItsOwnFile) {
    folder.write("help.glsl", "\nvoid check(int x) { EXPECT_EQ(x + 1, 16777216); }");
    EXPECT_THAT(ending(1, "#include \"help.glsl\"\nTEST(a) { for (int i = 0; i < 2; ++i) check(16777216 + i); }"),
                AllOf(HasSubstr("help.glsl:2"), HasSubstr("x + 1"), HasSubstr("16777217"), HasSubstr("16777218")));
}

TEST_F(Runner, ArgumentsAreEvaluatedOnceAndTestsShareNoState) {
    expectPass("int n = 0;\nTEST(a) { EXPECT_EQ(++n, 1); EXPECT_EQ(n, 1); }\nTEST(b) { EXPECT_EQ(n, 0); }");
}

TEST_F(Runner, AWholeFragmentShaderRunsUnchanged) {
    folder.write("red.png", pngOf(1, {{255, 0, 0, 255}}));
    folder.write("a.frag", R"(#version 330 core
        struct Lamp { vec3 color; float power; };
        layout(std140) uniform Lamps { Lamp lamps[2]; };
        in Varyings { vec2 uv; flat int id; } from; // out vec4 decoy;
        uniform float gain = 2.0, cut;
        uniform sampler2D albedo;
        layout(location = 0) out vec4 color;
        void cutAt(float x) { if (x < cut) discard; }
        void main() {
            cutAt(gl_FragCoord.x);
            color = gain * lamps[from.id].power * texture(albedo, from.uv);
        })");
    expectPass(R"(#include_shader "a.frag"
        #pragma texture albedo "red.png"
        TEST(lit) { from.id = 1; lamps[1].power = 0.25; RUN_SHADER(); EXPECT_EQ(color, vec4(0.5, 0, 0, 0.5)); EXPECT_FALSE(SHADER_DISCARDED()); }
        TEST(cutOut) { cut = 9.0; gl_FragCoord.x = 8.0; RUN_SHADER(); EXPECT_TRUE(SHADER_DISCARDED()); })");
}

TEST_F(Runner, AValueThatWasNeverSetCannotMakeATestPass) {
    EXPECT_THAT(ending(1, "TEST(a) { float u; EXPECT_NEAR(u + 1.0, 100.0, 0.1); }"), HasSubstr("Right: 100"));
}

TEST_F(Runner, EachRunStartsTheShadersGlobalsAfreshAndEndsAtADiscard) {
    folder.write("a.frag", R"(#version 330
        uniform float k;
        float sample = 2.0 * k, runs[1] = float[](0.0);
        out float c;
        void check(int i) { if (k > float(i)) return; discard; }
        void main() { c = sample + ++runs[0]; for (int i = 0; k > 5.0; ++i) check(i); check(0); c = -c; })");
    expectPass(R"(#include_shader "a.frag"
        TEST(a) { k = 1.0; RUN_SHADER(); k = 2.0; RUN_SHADER(); EXPECT_EQ(c, -5.0); }
        TEST(b) { k = 6.0; RUN_SHADER(); EXPECT_TRUE(SHADER_DISCARDED()); EXPECT_EQ(c, 13.0); })");
}

TEST_F(Runner, SamplersMayLieInStructsAndArrays) {
    folder.write("red.png", pngOf(1, {{255, 0, 0, 255}}));
    folder.write("a.frag", R"(#version 410
        struct Layer { sampler2D map; float gain; };
        struct Skin { Layer top; };
        struct Plain { vec2 top; };
        uniform Layer layers[2];
        uniform Skin skin;
        out vec3 c;
        float through(Skin s) { return texture(s.top.map, vec2(0)).r; }
        float shadowed(Plain skin) { return skin.top.x; }
        void main() { c = vec3(layers[1].gain * texture(layers[1].map, vec2(0)).r, through(skin), shadowed(Plain(vec2(7)))); })");
    expectPass(R"(#include_shader "a.frag"
        #pragma texture layers[1].map "red.png"
        #pragma texture skin.top.map "red.png"
        TEST(a) { layers[1].gain = 3.0; RUN_SHADER(); EXPECT_EQ(c, vec3(3, 1, 7)); })");
}

TEST_F(Runner, FilesOfOneNameAreToldApart) {
    folder.write("b/a.test.glsl", "TEST(t) {}");
    EXPECT_EQ(test("TEST(t) {}", "--list").out, "a.t\nb/a.t\n");
}

TEST_F(Runner, AWholeVertexShaderRunsUnchanged) {
    folder.write("a.vert", "#version 410\nlayout(location = 0) in vec3 p;\nuniform mat4 m;\nvoid main() { gl_Position "
                           "= m * vec4(p, gl_VertexID); }");
    expectPass("#include_shader \"a.vert\"\nTEST(a) { m = mat4(2); p = vec3(1); gl_VertexID = 3; RUN_SHADER(); "
               "EXPECT_EQ(gl_Position, vec4(2, 2, 2, 6)); }");
}

TEST_F(Runner, WhatCannotBeSupportedIsSaid) {
    folder.write("a.geom", "#version 150\nlayout(points, max_vertices = 1) out;\nvoid main() {}");
    EXPECT_THAT(ending(2, "#include_shader \"a.geom\"\nTEST(a) { EXPECT_TRUE(true); }"),
                AllOf(HasSubstr("a.geom:2"), HasSubstr("not supported")));
}

TEST_F(Runner, AFailingPropertyPrintsItsInputsAndRepeatsFromItsSeed) {
    const std::string glsl = "PROPERTY(a, 1000) { EXPECT_LT(anyFloat(0.0, 7.0), 7.0); }";
    EXPECT_THAT(ending(1, glsl, "--seed 42"), AllOf(HasSubstr("anyFloat(0.0, 7.0) = 7"), HasSubstr("--seed 42")));
    const auto tally = [&](const char* seed) {
        const std::string out = ending(1, glsl, seed);
        return out.substr(0, out.find("Repeat it"));
    };
    EXPECT_EQ(tally("--seed 1"), tally("--seed 1"));
    EXPECT_NE(tally("--seed 1"), tally("--seed 2"));
}

TEST_F(Runner, GeneratorsKeepToTheirRanges) {
    expectPass("PROPERTY(a, 100000) { int i = anyInt(-3, 5); EXPECT_TRUE(i >= -3 && i <= 5); "
               "EXPECT_LE(abs(anyVec4(-2.0, 2.0)), vec4(2));\n"
               "EXPECT_NEAR(length(anyDirection()), 1.0, 1e-6); EXPECT_GE(anyUint(7u, 9u), 7u); }");
}

TEST_F(Runner, ATestThatChecksNothingOrNeverEndsFails) {
    EXPECT_THAT(ending(1, "TEST(a) { if (false) EXPECT_TRUE(true); }"), HasSubstr("reached no expectation"));
    for (const std::string loop :
         {"while (true) {}", "for (;;);", "do {} while (1 < 2);", "for (int i = 0; i < 5; i *= 2) {}"})
        EXPECT_THAT(ending(1, "TEST(a) { EXPECT_TRUE(true); " + loop + " }"), HasSubstr("did not finish"));
}

TEST_F(Runner, TheRestRunAfterATimeOut) {
    EXPECT_THAT(ending(1,
                       "PROPERTY(slow, 100000000) { float x = anyFloat(0.0, 1.0); for (int i = 0; i < 50000; ++i) x = "
                       "sin(x); EXPECT_FINITE(x); }\n"
                       "TEST(next) { EXPECT_TRUE(true); }",
                       "--timeout 2"),
                AllOf(HasSubstr("FAILED  ] a.slow"), HasSubstr("OK ] a.next")));
}

TEST_F(Runner, ACompileErrorOrNoTestsIsStatusTwo) {
    EXPECT_THAT(ending(2, "TEST(a) {\n EXPECT_EQ(missing, 1); }"), HasSubstr("a.test.glsl:2"));
    EXPECT_THAT(ending(2, "// empty"), HasSubstr("no tests found"));
}

TEST_F(Runner, ShardsAndFiltersChooseTests) {
    const std::string glsl = "TEST(a) {} TEST(b) {} TEST(c) {}";
    EXPECT_EQ(test(glsl, "--list --filter 'b*'").out, "a.b\n");
    EXPECT_THAT(split(test(glsl, "--list --shard 1/2").out + test(glsl, "--list --shard 2/2").out, '\n'),
                ::testing::UnorderedElementsAre("a.a", "a.b", "a.c", ""));
}

TEST_F(Runner, TakesDefinesAndSearchPaths) {
    folder.write("lib/two.glsl", "const int two = 2;");
    expectPass("#include <two.glsl>\nTEST(a) { EXPECT_EQ(two, N); }", "-I lib -D N=2");
}

TEST_F(Runner, WritesJunitAndCoverage) {
    folder.write("f.glsl", "int f(int x) {\n if (x > 0)\n  return 1;\n return 2;\n}");
    EXPECT_THAT(
        ending(1, "#include \"f.glsl\"\nTEST(a) { EXPECT_TRUE(f(1) < 0 && true); }", "--junit j.xml --coverage c.info"),
        HasSubstr("never ran: 4"));
    EXPECT_THAT(folder.read("c.info"), HasSubstr("f.glsl\nDA:2,1\nDA:3,1\nDA:4,0\nLF:3\nLH:2\n"));
    EXPECT_THAT(folder.read("j.xml"),
                AllOf(HasSubstr(R"(tests="1" failures="1")"), HasSubstr("&#60; 0 &#38;&#38; true")));
}

TEST_F(Runner, CoverageTellsHundredsOfLinesApart) {
    std::string glsl = "int f(int x) {\n";
    for (int line = 2; line <= 200; ++line)
        glsl += line % 2 == 0 ? fmt::format("if (x == {})\n", line + 1) : "x = 0;\n";
    folder.write("f.glsl", glsl + "x = 0;\nreturn x; }");
    expectPass("#include \"f.glsl\"\nTEST(a) { EXPECT_EQ(f(33) + f(161), 0); }", "--coverage c.info");
    const std::string lcov = folder.read("c.info");
    for (int line = 2; line <= 202; ++line)
        EXPECT_THAT(lcov, HasSubstr(fmt::format("DA:{},{:d}\n", line, line % 2 == 0 || line == 33 || line == 161)));
}

bool comesToPrint(const Process& process, const char* text) {
    return eventually([&] { return process.outputSoFar().find(text) != std::string::npos; });
}

TEST_F(Runner, WatchRunsAgainWhenAnIncludeIsSaved) {
    folder.write("n.glsl", "const int n = 1;");
    folder.write("a.test.glsl", "#include \"n.glsl\"\nTEST(a) { EXPECT_EQ(n, 22); }");
    const Process watching{"exec shadelab test . --watch", folder.path()};
    ASSERT_TRUE(comesToPrint(watching, "WATCHING"));
    folder.write("n.glsl", "const int n = 22;");
    EXPECT_TRUE(comesToPrint(watching, "OK ] a.a"));
}

TEST_F(Runner, WatchRefusesAMissingPathAtTheStartButOutlivesOneLater) {
    EXPECT_EQ(run("shadelab test a.test.glsl --watch", folder).status, 2);

    const Path file = folder.write("a.test.glsl", "TEST(first) { EXPECT_EQ(1, 1); }");
    const Process watching{"exec shadelab test a.test.glsl --watch 2>&1", folder.path()};
    ASSERT_TRUE(comesToPrint(watching, "WATCHING"));
    std::filesystem::remove(file); // as some editors do when they save
    ASSERT_TRUE(comesToPrint(watching, "shadelab: a.test.glsl"));
    folder.write("a.test.glsl", "TEST(second) { EXPECT_EQ(2, 2); }");
    EXPECT_TRUE(comesToPrint(watching, "OK ] a.second"));
}

TEST_F(Runner, OurOwnTestsCoverEveryLineOfTheLibrary) {
    const Finished done =
        run(fmt::format("shadelab test '{0}/tests/shaders' -I '{0}/shaders' --coverage c.info --timeout 200",
                        SHADELAB_SOURCE_DIR),
            folder);
    EXPECT_THAT(done.out, HasSubstr("(100.0%)"));
    for (const Path file : std::filesystem::directory_iterator{sourceFile("shaders/shadelab")})
        EXPECT_THAT(folder.read("c.info"), HasSubstr(file.string()));
}

TEST_F(Runner, TheDriversMessageIsKeptWhateverTheFolderIsCalled) {
    for (const std::string name : {"glsl_tests", "sl_tests"}) {
        folder.write(name + "/a.test.glsl",
                     "float f(int i) { switch (i) { case 1: return 1.0; case 1: return 2.0; } return 0.0; }\n"
                     "TEST(a) { EXPECT_EQ(f(1), 1.0); }");
        const Finished done = run("shadelab test " + name, folder);
        EXPECT_EQ(done.status, 2);
        EXPECT_THAT(done.err, HasSubstr("duplicate case"));
    }
}

TEST_F(Runner, WatchNoticesAnIncludeAndAnImageThatAreCreatedLater) {
    folder.write("a.test.glsl", "#include <n.glsl>\nuniform sampler2D map;\n#pragma texture map \"red.png\"\n"
                                "TEST(a) { EXPECT_EQ(texture(map, vec2(0.5)).r, n); }");
    const Process watching{"exec shadelab test . -I later --watch 2>&1", folder.path()};
    ASSERT_TRUE(comesToPrint(watching, "WATCHING"));
    folder.write("later/n.glsl", "const float n = 1.0;");
    ASSERT_TRUE(comesToPrint(watching, "'red.png' is missing"));
    folder.write("red.png", pngOf(1, {{255, 0, 0, 255}}));
    EXPECT_TRUE(comesToPrint(watching, "OK ] a.a"));
}

} // namespace
} // namespace shadelab::tests
