#include "support/checks.hpp"

#include <shadelab/program/shader_program.hpp>

namespace shadelab::tests {
namespace {

ShaderProgram readShaderPair(const std::string& vertex, const std::string& fragment) {
    Scratch folder;
    return readProgram({folder.write("a.vert", vertex), folder.write("a.frag", fragment)});
}

/// Both shaders have their declarations on line 2 and their main() on line 3.
std::string linkRefusal(const std::string& outputs, const std::string& inputs, const std::string& read,
                        const std::string& version = "410") {
    return refusal([&] {
        readShaderPair("#version " + version + "\n" + outputs + "\nvoid main() { gl_Position = vec4(1); }",
                       "#version " + version + "\n" + inputs + " out highp vec4 c;\nvoid main() { c = vec4(" + read +
                           "); }");
    });
}

std::vector<std::string> inputNamesOf(const ShaderProgram& program) {
    std::vector<std::string> names;
    names.reserve(program.inputs.size());
    for (const program::Input& input : program.inputs) names.push_back(spell(input.type) + " " + input.name);
    return names;
}

constexpr const char* leastVertexShader = "void main() { gl_Position = vec4(1); }";

TEST(ProgramReading, InputsAreThePartsThatAreRead) {
    const ShaderProgram program = readShaderPair(
        "#version 330\nuniform Matrices { mat4 mvp, unused; };\nin vec4 at;\nuniform float both;\n"
        "void main() { gl_Position = both * mvp * at; }",
        "#version 330\nstruct Light { vec3 color; float unused; };\nuniform Light lights[2];\nuniform Block { vec3 "
        "k[3]; } block;\n"
        "uniform float both, neverCalled;\nout vec4 c;\nvec3 lit(Light l) { return l.color; }\nfloat dead() { return "
        "neverCalled; }\n"
        "void main() { c = vec4(block.k[1], both); for (int i = 0; i < 2; ++i) c.rgb += lit(lights[i]); }");
    EXPECT_THAT(inputNamesOf(program), ElementsAre("vec4 at", "mat4 mvp", "float both", "vec3 lights[0].color",
                                                   "vec3 lights[1].color", "vec3 block.k[1]"));
    EXPECT_THAT(program.inputs[3].typeNames, ElementsAre("Light"));
    EXPECT_EQ(program.inputs[3].place.line, 3);
}

TEST(ProgramReading, AnInitialiserIsSharedOutAmongTheParts) {
    const ShaderProgram program =
        readShaderPair(leastVertexShader, "#version 120\nstruct S { float a; vec2 b; };\nuniform S s = S(1, vec2(2, "
                                          "3));\nvoid main() { gl_FragColor = vec4(s.b, s.b); }");
    ASSERT_THAT(inputNamesOf(program), ElementsAre("vec2 s.b"));
    EXPECT_THAT(program.inputs[0].initial, ElementsAre(2, 3));
}

TEST(ProgramReading, ThreeJsDeclaresInputsOnlyForAShaderWithNoVersion) {
    const std::string vertex =
        "void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }";
    const std::string fragment = "void main() { gl_FragColor = vec4(cameraPosition, 1.0); }";
    EXPECT_THAT(inputNamesOf(readShaderPair(vertex, fragment)),
                ElementsAre("vec3 position", "mat4 modelViewMatrix", "mat4 projectionMatrix", "vec3 cameraPosition"));
    EXPECT_THAT(refusal([&] { readShaderPair("#version 100\n" + vertex, fragment); }),
                HasSubstr("a.vert:2: error: 'projectionMatrix' is undeclared"));
}

TEST(ProgramReading, AShaderMustBeValidInItsOwnVersion) {
    EXPECT_THAT(
        refusal([] { readShaderPair("#version 100\nvoid main() {\nfloat x = 1; gl_Position = vec4(x); }", ""); }),
        HasSubstr("a.vert:3: error"));
}

TEST(ProgramReading, AnErrorInAnIncludeNamesThatFile) {
    Scratch folder;
    const Path included = folder.write("lib.glsl", "\nfloat f() { return oops; }");
    std::vector<Path> read;
    const ProgramFiles files{
        folder.write("a.vert", leastVertexShader),
        folder.write("a.frag", "#include \"lib.glsl\"\nvoid main() { gl_FragColor = vec4(f()); }")};
    EXPECT_THAT(refusal([&] { readProgram(files, [&](const Path& file) { read.push_back(file); }); }),
                HasSubstr("lib.glsl:2: error: 'oops'"));
    EXPECT_THAT(read, Contains(included));
}

TEST(ProgramReading, WhatCannotBeDrawnIsNamed) {
    const std::string fragment = "void main() { gl_FragColor = vec4(1); }";
    EXPECT_THAT(refusal([&] { readShaderPair("void main() {}", fragment); }), HasSubstr("never writes gl_Position"));
    EXPECT_THAT(refusal([&] { readShaderPair(leastVertexShader, "void main() {}"); }), HasSubstr("writes no colour"));
    EXPECT_THAT(refusal([&] { readShaderPair("", fragment); }), HasSubstr("a.vert:1: error: the shader has no main()"));
    EXPECT_THAT(refusal([&] { readShaderPair("void main() {\nEmitVertex(); }", fragment); }),
                AllOf(HasSubstr("a.vert:2"), HasSubstr("geometry")));
    EXPECT_THAT(refusal([&] { readShaderPair("void f() { f(); }\nvoid main() { f(); }", fragment); }),
                HasSubstr("a.vert:1: error: 'f' calls itself"));
    Scratch folder;
    EXPECT_THAT(refusal([&] { readProgram({folder / "a.vert", folder.write("a.frag", fragment)}); }),
                HasSubstr("a.frag: it has no partner: there is no vertex shader a.vert"));
}

TEST(ProgramReading, ASumWithNoFirstValueGetsAWarning) {
    const auto warningsWith = [](const std::string& start) {
        return readShaderPair(leastVertexShader,
                              "void main() { vec4 sum;" + start + "\nsum.x += 1.0; gl_FragColor = sum; }")
            .warnings;
    };
    EXPECT_THAT(warningsWith(""),
                ElementsAre(HasSubstr("a.frag:2: 'sum' is updated here, but is never given a first value")));
    EXPECT_THAT(warningsWith("sum = vec4(0);"), IsEmpty());
}

TEST(ProgramLinking, AnInputThatIsReadNeedsAMatchingOutput) {
    EXPECT_THAT(
        linkRefusal("out float facing;", "in float facng;", "facng"),
        AllOf(HasSubstr("a.frag:2: error: the stages do not link: 'facng'"), HasSubstr("did you mean 'facing'")));
    EXPECT_EQ(linkRefusal("out float facing;", "in float facng;", "1"), "nothing was refused");
    EXPECT_THAT(linkRefusal("out vec3 v;", "in vec4 v;", "v"), HasSubstr("'v' is vec4 here, and vec3 at"));
}

TEST(ProgramLinking, WhatBothStagesDeclareMustMatchEvenIfItIsNotRead) {
    EXPECT_THAT(linkRefusal("out vec3 v;", "in vec4 v;", "1"), HasSubstr("'v' is vec4 here, and vec3 at"));
    EXPECT_THAT(linkRefusal("out B { float a, b; } o;", "in B { float b; } i;", "i.b"), HasSubstr("the block 'B' is"));
    EXPECT_THAT(linkRefusal("uniform B { float a; } b;", "uniform B { float a; };", "a"),
                HasSubstr("no instance name here, and one at"));
}

TEST(ProgramLinking, LocationsMatchBeforeNames) {
    EXPECT_EQ(linkRefusal("layout(location = 3) out float a;", "layout(location = 3) in float b;", "b"),
              "nothing was refused");
    EXPECT_THAT(linkRefusal("layout(location = 3) out float a;", "layout(location = 2) in float a;", "a"),
                HasSubstr("'a' has location 2 here, and 3 in a.vert"));
}

TEST(ProgramLinking, BlocksMatchByTheirOwnNames) {
    EXPECT_EQ(linkRefusal("out Data { float x; } o;", "in Data { float x; };", "x"), "nothing was refused");
    EXPECT_THAT(linkRefusal("out Out { float x; } v;", "in In { float x; } v;", "v.x"),
                HasSubstr("'In.x' is read here"));
}

TEST(ProgramLinking, InterpolationMustMatchBeforeGlsl430) {
    EXPECT_THAT(linkRefusal("flat out float v;", "in float v;", "v"), HasSubstr("'v' is smooth here, and flat at"));
    EXPECT_EQ(linkRefusal("flat out float v;", "in float v;", "v", "430"), "nothing was refused");
}

TEST(ProgramLinking, UniformsOfOneNameHaveOneType) {
    EXPECT_THAT(linkRefusal("uniform vec3 k;", "uniform vec4 k;", "k"),
                HasSubstr("the uniform 'k' is vec4 here, and vec3 at"));
}

TEST(ProgramLinking, AUniformOfGlslEsHasOnePrecision) {
    const char* mediump = "precision mediump float; uniform float k;";
    EXPECT_THAT(linkRefusal("uniform float k;", mediump, "k", "300 es"),
                HasSubstr("'k' is mediump here, and highp at"));
    EXPECT_THAT(linkRefusal("uniform int n;", "uniform int n;", "n", "300 es"), HasSubstr("'n' is mediump here"));
    EXPECT_EQ(linkRefusal("uniform mediump float k;", mediump, "k", "300 es"), "nothing was refused");
    EXPECT_EQ(linkRefusal("uniform float k;", mediump, "k", "330"), "nothing was refused");
}

TEST(ProgramLinking, BlocksAndInitialisersMustAgree) {
    EXPECT_THAT(linkRefusal("uniform B { float a, b; };", "uniform B { float b; };", "b"),
                HasSubstr("the block 'B' is { float b; } here, and { float a; float b; } at"));
    EXPECT_THAT(refusal([] {
                    readShaderPair("uniform float k = 1.0; void main() { gl_Position = vec4(k); }",
                                   "uniform float k = 2.0; void main() { gl_FragColor = vec4(k); }");
                }),
                HasSubstr("a.frag:1: error: the stages do not link: 'k' has another initialiser"));
}

TEST(ProgramLinking, OnlyLocationZeroIsThePixel) {
    EXPECT_THAT(refusal([] {
                    readShaderPair(leastVertexShader, "layout(location = 1) out vec4 c; void main() { c = vec4(1); }");
                }),
                HasSubstr("writes no colour at location 0"));
}

TEST(ProgramLinking, AnOutputThatIsNeverWrittenGetsAWarning) {
    EXPECT_THAT(
        readShaderPair(leastVertexShader, "void main() {\ngl_FragColor = gl_Color; }").warnings,
        ElementsAre(HasSubstr("a.frag:2: 'gl_Color' is undefined here, because a.vert never writes 'gl_FrontColor'")));
}

TEST(ProgramReading, AnErrorInAnOldVersionPrintsNothing) {
    for (const std::string version : {"100", "110", "120", "130", "140", "150", "300 es"}) {
        const std::string vertex = "#version " + version + "\nvoid main() { gl_Position = abs(vec4(1), 2.0); }";
        ::testing::internal::CaptureStdout();
        const std::string message = refusal([&] { readShaderPair(vertex, "void main() { gl_FragColor = vec4(1); }"); });
        EXPECT_EQ(::testing::internal::GetCapturedStdout().size(), 0U) << version;
        EXPECT_THAT(message, HasSubstr("a.vert:2")) << version;
    }
}

} // namespace
} // namespace shadelab::tests
