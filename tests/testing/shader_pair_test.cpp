#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

class ShaderPair : public Runner {
protected:
    /// The test's body is on line 4.
    std::string pair(const std::string& vertex, const std::string& fragment, const std::string& body,
                     const std::string& pragma = "") {
        folder.write("a.vert", vertex);
        folder.write("a.frag", fragment);
        return fmt::format("#include_shader \"a.vert\"\n#include_shader \"a.frag\"\n{}\nTEST(a) {{ {} }}", pragma,
                           body);
    }
};

TEST_F(ShaderPair, SharesUniformsAndKeepsOtherNamesApart) {
    const std::string shared =
        "#version 330\nstruct Lamp { float power; }; uniform Lamp lamp; uniform sampler2D map;\n";
    const std::string vertex = shared + R"(#define K 2.0
        uniform Block { float bias; } here; uniform float gain; uniform Lamp spare; in float x; out float v;
        float k = K; float f() { return k; }
        void main() { v = x * f() * lamp.power * gain + here.bias + texture(map, vec2(0)).r; gl_Position = vec4(v); })";
    const std::string fragment = shared + R"(#ifndef K
        #define K 3.0
        #endif
        uniform Block { float bias; } there; uniform float gain = 10.0; in float v; out float c;
        float k = K; float f() { return k; }
        void main() { c = v * f() * lamp.power + there.bias + texture(map, vec2(0)).r; })";
    const std::string body = "x = 1.0; spare = lamp = Lamp(5.0); there.bias = 7.0; RUN_SHADER(); "
                             "EXPECT_EQ(v, 108.0); EXPECT_EQ(c, 1628.0); EXPECT_EQ(here.bias, 7.0);";
    expectPass(pair(vertex, fragment, body, "#pragma texture map = 1.0"), "--strict");
    expectPass("#include_shader \"a.frag\"\n#include_shader \"a.vert\"\n#pragma texture map = 1.0\nTEST(a) { " + body +
               " }");
    for (const char* name : {"k", "f()"}) {
        EXPECT_THAT(ending(2, pair(vertex, fragment, fmt::format("EXPECT_EQ({}, 2.0);", name))),
                    AllOf(HasSubstr("a.test.glsl:4"), HasSubstr("ambiguous")));
    }
}

TEST_F(ShaderPair, EachStageReadsACommonIncludeWithItsOwnMacros) {
    folder.write("common.glsl", "#ifndef COMMON\n#define COMMON\nconst float half_ = 0.5;\nDIRECTION float v;\n"
                                "float twice(float x) { return x + x; }\n#endif");
    const std::string glsl =
        pair("#version 330\n#define DIRECTION out\n#include \"common.glsl\"\nvoid main() { v = twice(1.0); }",
             "#version 330\n#define DIRECTION in\n#include \"common.glsl\"\nout float c; void main() { c = twice(v); }",
             "RUN_SHADER(); EXPECT_EQ(c, 4.0); EXPECT_EQ(twice(half_), 1.0);");
    expectPass(glsl, "--coverage lcov.info");
    EXPECT_THAT(folder.read("lcov.info"), HasSubstr("common.glsl\nDA:5,"));
}

TEST_F(ShaderPair, OneFileMayHoldBothStages) {
    folder.write("both.glsl",
                 "varying float v;\n#ifdef VERTEX\nvoid main() { v = 2.0; gl_Position = vec4(1); }\n#else\n"
                 "void main() { gl_FragColor = vec4(v); }\n#endif");
    expectPass("#define VERTEX\n#include_shader \"both.glsl\"\n#undef VERTEX\n#include_shader \"both.glsl\"\n"
               "TEST(a) { RUN_SHADER(); EXPECT_EQ(gl_FragColor, 2.0); }");
}

TEST_F(ShaderPair, PassesBlocksLocationsAndTheFixedPipelinesColours) {
    expectPass(pair("#version 410\nout B { vec2 a[2]; flat int n; } o; layout(location = 5) out float p;\n"
                    "void main() { o.a = vec2[](vec2(1), vec2(2)); o.n = 3; p = 4.0; }",
                    "#version 410\nin B { vec2 a[2]; flat int n; }; layout(location = 5) in float q; out vec4 c;\n"
                    "void main() { c = vec4(a[0].x, a[1].y, n, q); }",
                    "RUN_SHADER(); EXPECT_EQ(c, vec4(1, 2, 3, 4));"));
    expectPass(pair(
        "#version 120\nvoid main() { gl_FrontColor = 2.0 * gl_Color; gl_TexCoord[1].s = 5.0; }",
        "#version 120\nvoid main() { gl_FragColor = gl_Color * gl_TexCoord[1].s; }",
        "gl_Color = vec4(0.25, 0, 1, 1); RUN_SHADER(); RUN_SHADER(); EXPECT_EQ(gl_FragColor, vec4(2.5, 0, 5, 5));"));
}

TEST_F(ShaderPair, MustLink) {
    const auto refusalOf = [&](const std::string& outputs, const std::string& inputs) {
        const std::string head = "#version 300 es\n";
        return ending(2,
                      pair(head + outputs + "\nvoid main() {}",
                           head + "precision mediump float; out vec4 c;\n" + inputs + "\nvoid main() { c = vec4(v); }",
                           "EXPECT_TRUE(true);"));
    };
    EXPECT_THAT(refusalOf("out float w;", "in float v;"), AllOf(HasSubstr("a.frag:3"), HasSubstr("no such output")));
    EXPECT_THAT(refusalOf("flat out float v;", "in float v;"), HasSubstr("'v' is smooth here, and flat at"));
    EXPECT_THAT(refusalOf("uniform float v;", "uniform float v;"), HasSubstr("'v' is mediump here, and highp at"));
    EXPECT_THAT(ending(2, pair("uniform float k = 1.0; void main() {}", "uniform float k = 2.0; void main() {}",
                               "EXPECT_TRUE(true);")),
                HasSubstr("'k' has another initialiser"));
    folder.write("b.frag", "void main() {}");
    EXPECT_THAT(ending(2, "#include_shader \"a.frag\"\n#include_shader \"b.frag\"\n"),
                HasSubstr("a.frag is a fragment shader"));
}

TEST_F(ShaderPair, StrictFindsAVaryingThatOneBranchDoesNotWrite) {
    const std::string glsl =
        pair("#version 330\nin float x;\nout float v;\nvoid main() { if (x > 0.0) v = x; }",
             "#version 330\nin float v; out float c; void main() { c = v; }", "RUN_SHADER(); EXPECT_EQ(c, 0.0);");
    EXPECT_THAT(ending(1, glsl, "--strict"), AllOf(HasSubstr("a.vert:3"), HasSubstr("'v'")));
}

} // namespace
} // namespace shadelab::tests
