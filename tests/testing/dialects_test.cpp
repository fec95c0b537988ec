#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(Runner, TakesTheFixedPipelinesBuiltIns) {
    expectPass(whole("a.vert",
                     "#version 110\nvoid main() { gl_FrontColor = gl_LightSource[1].diffuse; gl_TexCoord[2] = "
                     "gl_Color; gl_Position = ftransform(); }",
                     "gl_LightSource[1].diffuse = vec4(2); gl_Color = gl_Vertex = vec4(3); "
                     "gl_ModelViewProjectionMatrix = mat4(2); RUN_SHADER();"
                     "EXPECT_EQ(vec3(gl_FrontColor.r, gl_TexCoord[2].s, gl_Position.x), vec3(2, 3, 6));"));
}

TEST_F(Runner, TakesWebGlWithNamesThatWereReservedLater) {
    expectPass(
        whole("a.glsl", R"(#ifndef GL_ES
        #error only for WebGL
        #endif
        #extension GL_OES_standard_derivatives : enable
        precision mediump float; uniform sampler2D texture; varying float flat, uint;
        float inverse(float x) { return 1.0 / x; }
        void main() { vec4 sample = texture2D(texture, vec2(0)); gl_FragData[0] = sample + inverse(flat); })",
              "flat = 4.0; RUN_SHADER(); EXPECT_EQ(gl_FragData[0].r, 2.25); EXPECT_EQ(inverse(mat2(2)), mat2(0.5));",
              "#pragma texture texture = vec4(2)"));
}

TEST_F(Runner, TakesVulkansBlocksAndSeparateSamplers) {
    expectPass(
        whole("a.frag", R"(#version 450
        layout(constant_id = 0) const int taps = 2;
        layout(push_constant) uniform Push { float gains[taps]; } push;
        layout(set = 0, binding = 0) uniform texture2D maps[2];
        layout(set = 0, binding = 1) uniform samplerShadow comparing;
        layout(input_attachment_index = 0, set = 0, binding = 2) uniform subpassInput earlier;
        layout(location = 0) out vec2 c;
        void main() { c = vec2(texture(sampler2DShadow(maps[1], comparing), vec3(0.5)) * push.gains[1], subpassLoad(earlier).r); })",
              "\n#pragma texture earlier = vec4(7)\npush.gains[1] = 3.0; RUN_SHADER(); EXPECT_EQ(c, vec2(3, 7));",
              "#pragma texture maps[1] = vec4(0.75)"));
}

TEST_F(Runner, RunsOneInvocationOfAComputeShader) {
    expectPass(whole("a.comp", R"(#version 430
        layout(local_size_x = 4) in;
        layout(std430) buffer B { uint count; float values[]; };
        layout(rgba8) uniform image2D picture;
        layout(r32ui) uniform uimage2D sums;
        shared float tile[gl_WorkGroupSize.x];
        void main() {
            ivec2 p = ivec2(gl_GlobalInvocationID);
            tile[3] = values[atomicAdd(count, 2u)] + values.length();
            barrier();
            imageStore(picture, p, imageLoad(picture, p) + tile[3] / 50.0);
            imageAtomicMax(sums, p, 9u);
        })",
                     R"(count = 1u; values[1] = 7.0; gl_GlobalInvocationID.x = 2u; RUN_SHADER(); EXPECT_EQ(count, 3u);
        EXPECT_NEAR(imageLoad(picture, ivec2(2, 0)), vec4(0.2, 1, 0.2, 0.2), 0.002); EXPECT_EQ(imageLoad(picture, ivec2(0)), vec4(0, 1, 0, 0));
        EXPECT_EQ(imageLoad(sums, ivec2(2, 0)).r, 9u); EXPECT_EQ(imageSize(picture), ivec2(4));
        #pragma texture picture size(4) = vec4(0, 1, 0, 0)
        )",
                     "#pragma length values 3"));
}

TEST_F(Runner, TakesShadertoyAndTellsACubeChannelByItsUse) {
    expectPass(whole("a.glsl",
                     "void mainImage(out vec4 o, vec2 p) { o = vec4(p / iResolution.xy, iTime, texture(iChannel1, "
                     "vec3(0, 1, 0)).g); }",
                     "iResolution = vec3(4); iTime = 2.0; gl_FragCoord.xy = vec2(1, 2); RUN_SHADER(); "
                     "EXPECT_NEAR(gl_FragColor, vec4(0.25, 0.5, 2, 1), 1e-3);",
                     "#pragma texture iChannel1 = at"));
}

TEST_F(Runner, AShadersNamesNeverClashWithTheRunners) {
    expectPass(whole("a.frag", R"(#version 330
        #define TEST 2.0
        #define EXPECT_EQ(a, b) a
        #define a 3.0
        out float sl_result;
        float anyFloat(float x, float y) { return x + y; }
        void RUN_SHADER() { sl_result = EXPECT_EQ(anyFloat(TEST, a), 0); }
        void main() { RUN_SHADER(); })",
                     "RUN_SHADER(); EXPECT_EQ(sl_result, 5.0 * anyFloat(1.0, 1.0)); EXPECT_EQ(TEST, 2.0);"),
               "-D PROPERTY");
}

TEST_F(Runner, EachCaseHasALargeArrayOfItsOwn) {
    expectPass(
        R"(struct Bone { mat3 turn; bool used; double weight; }; uniform Bone bones[256]; uniform float many[65536];
        PROPERTY(a, 300) {
            int i = anyInt(1, 255);
            bones[i].turn = mat3(i);
            many[65535] += 1.0;
            EXPECT_EQ(vec3(bones[i].turn[2][2], bones[i - 1].turn[2][2], many[65535]), vec3(i, 0, 1));
        })");
}

TEST_F(Runner, ALengthIsForAnArrayWithNone) {
    const std::string shader = "#version 430\nbuffer B { int x[]; };\nvoid main() {}";
    EXPECT_THAT(ending(0, whole("a.vert", shader, "EXPECT_EQ(x.length(), 64);")), HasSubstr("#pragma length x"));
    EXPECT_THAT(ending(2, whole("a.vert", shader, "", "#pragma length y 4")), HasSubstr("a.test.glsl:2"));
}

TEST_F(Runner, TheFunctionsOfGeometryAndTessellationShadersCanBeIncluded) {
    folder.write("a.geom", R"(#version 400
        layout(triangles, invocations = 2) in;
        layout(points, max_vertices = 1) out;
        in Data { float weight; } data[];
        float sum() { float s = 0.0; for (int i = 0; i < gl_in.length(); ++i) s += gl_in[i].gl_Position.x + 1.0; return s; }
        void main() { gl_Position = vec4(sum()); EmitVertex(); EndPrimitive(); EmitStreamVertex(0); })");
    expectPass("#include \"a.geom\"\nTEST(a) { gl_in[2].gl_Position.x = 4.0; EXPECT_EQ(sum(), 7.0); "
               "EXPECT_EQ(data.length(), 3); }");
    folder.write("a.tesc", R"(#version 400
        layout(vertices = 3) out;
        patch out float size;
        float level(float distance) { return 8.0 / distance; }
        void main() { gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
                      gl_TessLevelOuter[0] = size = level(gl_PatchVerticesIn); barrier(); })");
    expectPass("#include \"a.tesc\"\nTEST(a) { EXPECT_EQ(level(2.0), 4.0); }");
}

TEST_F(Runner, APragmaSetsASpecialisationConstant) {
    const std::string shader = R"(#version 450
        layout(constant_id = 0) const uint size = 2; layout(constant_id = 1) const float gain = 1.0;
        layout(constant_id = 2) const bool fancy = false; layout(local_size_x_id = 0) in; const int plain = 1;
        layout(binding = 0) buffer Out { vec4 result; };
        void main() { float a[size * 2]; result = vec4(a.length(), gain, fancy, gl_WorkGroupSize.x); })";
    const std::string body = "RUN_SHADER(); EXPECT_EQ(result, vec4(10, -0.5, 1, 5));";
    expectPass(whole("a.comp", shader, body,
                     "#pragma constant size N\n#pragma constant gain -0.5\n#pragma constant fancy true"),
               "-D N=5");
    for (const std::string pragma : {"sise 5", "plain 2", "size 1.5", "size", "size = 5"})
        EXPECT_THAT(ending(2, whole("a.comp", shader, body, "#pragma constant " + pragma)),
                    HasSubstr("a.test.glsl:2: "));
    EXPECT_THAT(ending(2, whole("a.comp", shader, "\n#pragma constant size 5\n")), HasSubstr("whole file"));
}

TEST_F(Runner, TheClipDistancesTakeTheSizeThatTheyAreGiven) {
    const std::string main = "\nvoid main() { gl_Position = vec4(gl_ClipDistance.length()); }";
    for (const std::string declaration :
         {"out float gl_ClipDistance[3];", "out gl_PerVertex { vec4 gl_Position; float gl_ClipDistance[3]; };"})
        expectPass(whole("a.vert", fmt::format("#version 410\n{}{}", declaration, main),
                         "RUN_SHADER(); EXPECT_EQ(gl_Position.x, 3.0);"));
}

TEST_F(Runner, AnIntBecomesAUintOnlyFromGlsl400On) {
    const std::string shader = "\nuniform uint n; out float c; void main() { c = float(min(n, 10) / 2); }";
    expectPass(whole("a.frag", "#version 330" + shader, "n = 3u; RUN_SHADER(); EXPECT_EQ(c, 1.5);"));
    expectPass(whole("a.frag", "#version 400" + shader, "n = 3u; RUN_SHADER(); EXPECT_EQ(c, 1.0);"));
}

} // namespace
} // namespace shadelab::tests
