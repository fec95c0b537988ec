// Valid shaders must run as they are written, even where glslang would refuse them.

#include "testing/runner_fixture.hpp"

#include <shadelab/program/stage.hpp>
#include <shadelab/testing/test_file.hpp>

namespace shadelab::tests {
namespace {

class ValidShaders : public Runner {
protected:
    /// `top` is on line 3 of the shader, and `body` on the line after it.
    std::string fragment(const std::string& version, const std::string& top, const std::string& body,
                         const std::string& check = "RUN_SHADER(); EXPECT_EQ(color.r, 2.0);") {
        const char* precision = version.ends_with("es") ? "precision highp float; " : "";
        return whole(
            "a.frag",
            fmt::format("#version {}\n{}out vec4 color;\n{}\nvoid main() {{ {} }}\n", version, precision, top, body),
            check);
    }
};

TEST_F(ValidShaders, AFileIsIncludedInEachBranch) {
    folder.write("b.glsl", "color += 1.0;");
    const std::string include = "\n#include \"b.glsl\"\n";
    expectPass(fragment("330", "uniform bool b;",
                        "color = vec4(0); if (b) {" + include + "} else {" + include + include + "}"));
}

TEST_F(ValidShaders, ALibraryIsSharedWithTheTestFileInEitherOrder) {
    folder.write("b.glsl", "#ifdef GL_ES\n#define P highp\n#else\n#define P\n#endif\nP float two() { return 2.0; }\n"
                           "#ifdef MORE\nfloat more() { return two(); }\n#endif\n#undef P");
    const std::string shader = fragment("300 es", "#define MORE\n#include \"b.glsl\"", "color = vec4(more());");
    expectPass("#include \"b.glsl\"\n" + shader);
    expectPass(shader + "\n#include \"b.glsl\"");
}

TEST_F(ValidShaders, ALibraryThatTheShaderConfiguresIsNotSilentlyTheTestFiles) {
    folder.write("b.glsl", "#ifdef TWO\nfloat k() { return 2.0; }\n#else\nfloat k() { return 1.0; }\n#endif");
    const std::string shader = fragment("330", "#define TWO\n#include \"b.glsl\"", "color = vec4(k());");
    EXPECT_THAT(ending(2, "#include \"b.glsl\"\n" + shader), HasSubstr("b.glsl:2: 'k' is defined twice"));
}

TEST_F(ValidShaders, ANameMayBeThatOfAnExtensionsFunction) {
    expectPass(fragment("300 es", "float average(float x) { return x; } uniform float addSaturate;",
                        "color = vec4(average(2.0) + addSaturate);"));
    expectPass(fragment("310 es", "float fma(float x) { return x; } uniform B { float average; };",
                        "color = vec4(fma(2.0) + average);"));
    expectPass(
        fragment("330", "float round(const in float x) { return 2.0; }", "color = round(7.0) + round(vec4(0));"));
}

TEST_F(ValidShaders, WhatCommonDriversAcceptRuns) {
    const std::string continued = fragment("330", "#define K \\\n 2.0", "color = vec4(K);");
    EXPECT_THAT(ending(0, continued), AllOf(HasSubstr("a.frag:3"), HasSubstr("not portable")));
    EXPECT_THAT(ending(0, fragment("330", "/* \\\n */", "color = vec4(2);")), Not(HasSubstr("not portable")));
    expectPass(fragment("330", "#define HAS defined(HAS)\n#if HAS\nfloat k() { return 2.0; };\n#else\n\"09\n#endif",
                        "float shared = k(); color = vec4(shared);"));
    expectPass(fragment("300 es", "const mat2 m = inverse(mat2(0.5));", "color = vec4(m[0][0]);"));
}

TEST_F(ValidShaders, AnExtensionThatGlslangLacksDoesNotStopItsChecks) {
    const std::string old =
        "#version 120\n#extension GL_EXT_gpu_shader4 : require\nuniform sampler2D texture;\n"
        "flat varying int id;\nvoid main() { gl_FragColor = texelFetch2D(texture, ivec2(id & 1), 0); }";
    expectPass(
        whole("a.frag", old, "RUN_SHADER(); EXPECT_EQ(gl_FragColor.r, 2.0);", "#pragma texture texture = vec4(2)"));
    const std::string webGl =
        "#version 100\n#ifdef GL_EXT_draw_buffers\n#extension GL_EXT_draw_buffers : require\n#endif\n"
        "void main() { gl_FragData[1] = vec4(1) * ";
    expectPass(whole("a.frag", webGl + "2.0; }", "RUN_SHADER(); EXPECT_EQ(gl_FragData[1].r, 2.0);"));
    EXPECT_THAT(ending(2, whole("a.frag", webGl + "2; }", "")), HasSubstr("a.frag:5"));
}

TEST_F(ValidShaders, ADrawnProgramIsJudgedInTheSameWay) {
    const auto read = [&](const std::string& value) {
        fragment("300 es", "float average(float x) { return x; };", "color = vec4(average(" + value + "));");
        return program::readStage(folder / "a.frag", glsl::Stage::Fragment);
    };
    EXPECT_THAT(read("1.0").warnings, Contains(HasSubstr("not portable")));
    EXPECT_THAT(refusal([&] { read("1"); }), AllOf(HasSubstr("a.frag:4"), HasSubstr("'average'")));
}

TEST_F(ValidShaders, RealErrorsAreStillRefusedAtTheirLine) {
    const auto expectRefused = [&](const std::string& top, const std::string& body, const std::string& place) {
        EXPECT_THAT(ending(2, fragment("300 es", top, body)), HasSubstr(place)) << top;
    };
    expectRefused("float average(float x) { return \\\n x; }", "color = vec4(average(1.0) * 2);", "a.frag:5");
    expectRefused("float round(float x) { return x; }", "", "a.frag:3");
    expectRefused("uniform mat2 u; const mat2 m = inverse(u);", "", "a.frag:3");
    expectRefused("#define A 1\n#define A 2", "", "a.frag:4");
    expectRefused("#if UNDEFINED\n#endif", "", "a.frag:3");
    expectRefused("#define JOIN(a, b) a##b", "float JOIN(x, y);", "a.frag:4");
    expectRefused("#version 300 es", "", "a.frag:3");
}

TEST_F(ValidShaders, TheClientsMacroIsDefinedOnlyForAShaderThatNeedsThatClient) {
    const std::string choice = "\n#ifdef VULKAN\ncolor = vec4(VULKAN);\n#else\ncolor = vec4(2);\n#endif\n";
    const auto shader = [&](const std::string& top, int expected) {
        return whole("a.frag",
                     "#version 450\nlayout(location = 0) out vec4 color;\n" + top + "\nvoid main() {" + choice + "}",
                     fmt::format("RUN_SHADER(); EXPECT_EQ(color.r, {}.0);", expected));
    };
    expectPass(shader("", 2));
    expectPass(shader("", 1), "-D VULKAN");
    expectPass(shader("layout(push_constant) uniform P { float p; };", 100));
    expectPass(shader("layout(push_constant) uniform P { float p; };", 1), "-D VULKAN");
    expectPass(shader("#ifndef VULKAN\n#error only for Vulkan\n#endif", 100));
    expectPass(shader("#if GL_SPIRV != 100\n#error only for SPIR-V\n#endif", 2));
}

TEST_F(ValidShaders, AnErrorIsShortInEveryVersion) {
    for (const char* version : {"100", "110", "120", "140", "150", "300 es", "310 es", "330 compatibility"}) {
        const std::string out =
            ending(2, whole("a.frag", fmt::format("#version  {}\nvoid main() {{ nope; }}", version), ""));
        EXPECT_THAT(out.substr(0, 500), HasSubstr("a.frag:2")) << version;
        EXPECT_LT(out.size(), 500U) << version;
    }
    EXPECT_LT(ending(2, whole("a.comp", "#version 120\nvoid main() {}", "")).size(), 500U);
}

TEST_F(ValidShaders, WhatIsNotSupportedIsCalledSo) {
    const auto expectUnsupported = [&](const std::string& name, const std::string& extension, const std::string& code,
                                       const std::string& words) {
        const std::string shader = fmt::format("#version 460\n#extension {} : require\n{}", extension, code);
        EXPECT_THAT(ending(2, whole(name, shader, "RUN_SHADER(); EXPECT_TRUE(true);")),
                    AllOf(HasSubstr(name + ":3"), HasSubstr(words), HasSubstr("support"), Not(HasSubstr("valid")),
                          Not(HasSubstr("syntax error"))));
    };
    expectUnsupported("a.rgen", "GL_EXT_ray_tracing", "void main() { gl_LaunchIDEXT; }", "ray-tracing");
    expectUnsupported("a.glsl", "GL_EXT_mesh_shader",
                      "layout(triangles, max_vertices = 3, max_primitives = 1) out; void main() {}", "mesh");
    expectUnsupported("a.comp", "GL_KHR_shader_subgroup_basic", "void main() { subgroupElect(); }",
                      "subgroup operations");
    expectUnsupported("a.comp", "GL_EXT_buffer_reference",
                      "layout(buffer_reference) buffer R { int x; }; void f(R r) {} void main() {}",
                      "buffer references");
    expectUnsupported("a.comp", "GL_EXT_debug_printf", "void main() { debugPrintfEXT(\"a\"); }", "debugPrintfEXT");
    expectUnsupported("a.comp", "GL_EXT_shader_explicit_arithmetic_types",
                      "void main() { float16_t x = float16_t(1); }", "16-");
    expectUnsupported("a.comp", "GL_EXT_shader_16bit_storage",
                      "buffer B { float16_t h; float k; } b; void main() { b.k = 1.0; }", "16-");
    expectUnsupported("a.frag", "GL_EXT_terminate_invocation", "void main() { terminateInvocation; }",
                      "terminateInvocation");
}

TEST_F(ValidShaders, AnOutputVectorOfGlslEsTakesAnyIndexButAnArrayDoesNot) {
    const auto filling = [&](const std::string& output) {
        return whole("a.frag",
                     fmt::format("#version 300 es\nlayout(location = 0) out highp {};\nvoid main() {{ for (int i = 0; "
                                 "i < 2; ++i) c[i] = 3.0; }}",
                                 output),
                     "RUN_SHADER(); EXPECT_EQ(c[1], 3.0);");
    };
    expectPass(filling("vec2 c"));
    EXPECT_THAT(ending(2, filling("float c[2]")), HasSubstr("a.frag:3"));
}

TEST_F(ValidShaders, ARefusalDoesNotAdviseAnIncludeThatIsRefusedToo) {
    folder.write("a.mesh", "#version 460\n#extension GL_EXT_mesh_shader : require\n"
                           "void main() { gl_MeshVerticesEXT[0].gl_Position = vec4(1); }");
    EXPECT_THAT(ending(2, "#include_shader \"a.mesh\"\n"),
                AllOf(HasSubstr("not supported"), Not(HasSubstr("#include"))));
    EXPECT_THAT(ending(2, "#include \"a.mesh\"\n"), HasSubstr("does not support mesh"));
}

TEST_F(ValidShaders, AnAssumedVersionIsTriedFirst) {
    const auto declaresEs = [&](const std::string& shader) {
        folder.write("a.frag", shader + "\n#ifdef GL_ES\nfloat es;\n#endif\nvoid main() {}");
        const testing::TestFile file =
            testing::parseTestFile({folder / "a.test.glsl", "#include_shader \"a.frag\""}, {.assumedVersion = "100"});
        return std::ranges::count(file.module.variables, "es", &glsl::Variable::name) != 0;
    };
    EXPECT_TRUE(declaresEs(""));
    EXPECT_FALSE(declaresEs("#if __VERSION__ < 330\n#error too old\n#endif"));
}

} // namespace
} // namespace shadelab::tests
