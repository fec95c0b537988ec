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

TEST_F(ShaderPair, QualifiersMustAgreeToo) {
    for (const auto& [version, ofVertex, ofFragment, words] : std::vector<std::array<std::string, 4>>{
             {"450", "struct A { float x, y; }; out A v;", "struct A { float x; }; in A v;", "float y"},
             {"450", "layout(binding = 0) uniform sampler2D s;", "layout(binding = 1) uniform sampler2D s;",
              "at binding 1"},
             {"450", "layout(location = 0) uniform float a;", "layout(location = 1) uniform float a;", "at location 1"},
             {"450", "layout(location = 0) uniform float a;", "layout(location = 0) uniform float b;", "same location"},
             {"450", "layout(row_major) uniform; uniform B { mat4 m; };", "uniform B { mat4 m; };", "column_major"},
             {"450", "layout(std140) uniform B { float k; } b;", "layout(shared) uniform B { float k; } b;", "std140"},
             {"450", "uniform B { float k; };", "uniform float k;", "same name"},
             {"330", "centroid out float v;", "in float v;", "centroid"},
             {"100", "invariant varying lowp float v;", "varying lowp float v;", "invariant"}}) {
        const auto shader = [&](const std::string& globals) {
            return fmt::format("#version {}\n{}\nvoid main() {{}}", version, globals);
        };
        EXPECT_THAT(ending(2, pair(shader(ofVertex), shader(ofFragment), "EXPECT_TRUE(true);")),
                    AllOf(HasSubstr("a.frag:2: error: the stages do not link"), HasSubstr(words)));
    }
}

TEST_F(ShaderPair, LinksAsVulkanDoes) {
    expectPass(
        pair(R"(#version 450
        layout(push_constant) uniform Push { float a; } push;
        layout(binding = 0) uniform Block { float b; } near;
        layout(constant_id = 0) const float first = 1.0;
        layout(location = 0, component = 0) out float x; layout(location = 0, component = 1) out float y;
        out Rest { layout(location = 3) float z; } rest;
        void main() { x = push.a; y = near.b; rest.z = first; gl_Position = vec4(0); })",
             R"(#version 450
        layout(push_constant) uniform Push { layout(offset = 4) float c; } push;
        layout(binding = 1) uniform Block { vec2 d; } far;
        layout(constant_id = 0) const float second = 1.0;
        layout(location = 0, component = 1) in float y; layout(location = 0, component = 0) in float x;
        layout(location = 3) in float z; layout(location = 0) out vec4 c;
        void main() { c = vec4(x, y, z * second, push.c + far.d.x); })",
             "push.a = 1.0; near.b = 2.0; push.c = 3.0; far.d.x = 4.0; RUN_SHADER(); EXPECT_EQ(c, vec4(1, 2, 25, 7));",
             "#pragma constant first 5"));
}

TEST_F(ShaderPair, OnlyTheFragmentShaderChoosesAMipmapLevel) {
    expectPass(
        pair("#version 330\nuniform sampler2D map; in vec2 at; out vec2 uv; out float v; void main() { v = "
             "texture(map, uv = at).r; }",
             "#version 330\nuniform sampler2D map; in vec2 uv; in float v; out vec2 c; void main() { c = vec2(v, "
             "texture(map, uv).r); }",
             "at = vec2(0.25); SET_SLOPES(at, vec2(1, 0), vec2(0, 1)); RUN_SHADER(); EXPECT_EQ(c, vec2(0, 0.5));",
             "#pragma texture map size(4) mipmap = step(0.5, at.x)"));
}

TEST_F(ShaderPair, StrictFindsAVaryingThatOneBranchDoesNotWrite) {
    const std::string glsl =
        pair("#version 330\nin float x;\nout float v;\nvoid main() { if (x > 0.0) v = x; }",
             "#version 330\nin float v; out float c; void main() { c = v; }", "RUN_SHADER(); EXPECT_EQ(c, 0.0);");
    EXPECT_THAT(ending(1, glsl, "--strict"), AllOf(HasSubstr("a.vert:3"), HasSubstr("'v'")));
}

} // namespace
} // namespace shadelab::tests
