// Drawing with a user's own shader program.

#include "program/program_fixture.hpp"

#include <shadelab/io/scene_file.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class ProgramDrawing : public Drawing {
protected:
    /// The colour in the middle of a square that fills the picture.
    glm::dvec3 middleWith(std::string_view vertex, std::string_view fragment,
                          const std::vector<std::string>& settings = {}) {
        Scene scene = ProgramOnDisk{vertex, fragment}.in(square, settings);
        return glm::dvec3{pipeline.renderRadiance(scene).at(4, 4)};
    }

    glm::dvec3 colorFrom(const std::string& declarations, const std::string& body,
                         const std::vector<std::string>& settings = {}) {
        return middleWith(plainVertexShader, fragmentShaderWith(declarations, body), settings);
    }

    Scene square = sceneOf(R"(
        render = {resolution = [9, 9], samples = 1, background = 0}
        camera = {position = [0, 5, 0], up = [0, 0, -1], projection = "orthographic", height = 0.5}
        material.m = {kd = [0.2, 0.4, 0.6], ks = 0.5, shininess = 9}
        object = [{shape = "plane", material = "m"}])");
};

constexpr const char* onePointLightShader = R"(#version 330
in vec3 p, n;
out vec4 color;
uniform vec3 at, la, ld, ls, falloff, ka, kd, ks, eye;
uniform float power;
void main() {
    vec3 N = normalize(n), L = normalize(at - p);
    float d = distance(at, p);
    float highlight = dot(N, L) > 0 ? pow(max(dot(reflect(-L, N), normalize(eye - p)), 0), power) : 0;
    color = vec4((ka * la + kd * ld * max(dot(N, L), 0) + ks * ls * highlight) / dot(falloff, vec3(1, d, d * d)), 1);
})";

std::vector<std::string> onePointLightInputs() {
    return {"input.at=light.0.position",
            "input.la=light.0.ambient",
            "input.ld=light.0.diffuse",
            "input.ls=light.0.specular",
            "input.falloff=light.0.attenuation",
            "input.ka=material.ka",
            "input.kd=material.kd",
            "input.ks=material.ks",
            "input.eye=camera.position",
            "input.power=material.shininess",
            "render.light_space=world"};
}

TEST_F(ProgramDrawing, APhongShaderEqualsOurPhongShading) {
    const ProgramOnDisk pair{plainVertexShader, onePointLightShader};
    const Scene ours = sceneOf(R"(
        render = {resolution = [96, 64], reflection = "phong"}
        light_model.ambient = 0
        light = [{position = [1, 3, 4], ambient = 0.1, attenuation = [1, 0.05, 0.01]}]
        material.a = {kd = [0.7, 0.2, 0.1], ks = 0.6, shininess = 20}
        material.b = {kd = [0.1, 0.5, 0.7], ks = 0.3, shininess = 5}
        object = [{shape = "torus", material = "a", scale = [1, 2, -0.5], rotate = [30, 10, 0]},
                  {shape = "sphere", material = "b", translate = [2, 0, 0]},
                  {shape = "sphere", material = "b", translate = [-2, 0, 0], scale = [0.5, 1, 1]}])");
    EXPECT_LE(pixelsApart(draw(pair.in(ours, onePointLightInputs())), draw(ours), 1), 4);
    EXPECT_THAT(pipeline.warnings, IsEmpty());
}

TEST_F(ProgramDrawing, ADirectionalLightFillsAPointsSlotOnAPosedModel) {
    const ProgramOnDisk pair{plainVertexShader, onePointLightShader};
    const Scene ours = changed(loadScene("sample:/tentacle.gltf").scene,
                               {"render.resolution=96x64", "render.reflection=phong", "object.0.time=0.5",
                                "material.*.vertex_color=none", "light.1.enabled=false", "light.2.enabled=false"});
    const Image picture = draw(pair.in(ours, onePointLightInputs()));
    EXPECT_LE(pixelsApart(picture, draw(ours), 1), 4);
    EXPECT_GT(pixelsApart(picture, draw(pair.in(changed(ours, {"object.0.time=0"}), onePointLightInputs())), 1), 50);
}

TEST_F(ProgramDrawing, EveryDialectDraws) {
    const std::vector<std::string> legacy{"input.gl_Vertex=position",
                                          "input.gl_ModelViewProjectionMatrix=clip_from_model",
                                          "input.gl_FrontMaterial.diffuse=material.kd"};
    const glm::dvec3 kd{0.2, 0.4, 0.6};
    EXPECT_THAT(
        middleWith(
            "#version 110\nvoid main() { gl_Position = ftransform(); gl_FrontColor = 2.0 * gl_FrontMaterial.diffuse;"
            "gl_TexCoord[1] = vec4(0.5); }",
            "void main() { gl_FragData[0] = gl_Color * gl_TexCoord[1]; }", legacy),
        isNear({0.2, 0.4, 0.5}));
    EXPECT_THAT(
        middleWith(
            "attribute vec3 position; uniform mat4 clip_from_model; varying lowp vec3 sample;\n"
            "void main() { sample = vec3(0.2, 0.4, 0.6); gl_Position = clip_from_model * vec4(position, 1.0); }",
            "#ifndef GL_ES\n#error\n#endif\nprecision mediump float; varying lowp vec3 sample; vec3 early = sample;\n"
            "float inverse(float x) { return x; } void main() { gl_FragColor = vec4(early, inverse(1.0)); }"),
        isNear(kd));
    EXPECT_THAT(
        middleWith("#version 450\nlayout(location = 5) in vec3 position; layout(push_constant) uniform P { mat4 "
                   "clip_from_model; };\n"
                   "layout(location = 2) out A { flat int one; } a;\n"
                   "void main() { a.one = 1 + gl_InstanceIndex; gl_Position = clip_from_model * vec4(position, 1); }",
                   "#version 450\nlayout(location = 2) flat in int count; layout(set = 1, binding = 0) uniform "
                   "texture2D image;\n"
                   "layout(set = 1, binding = 1) uniform sampler s; layout(location = 1) out vec4 b; layout(location = "
                   "0) out vec3 c;\n"
                   "void main() { b = vec4(9); c = count * texture(sampler2D(image, s), vec2(0)).rgb; }",
                   {"input.image=material.diffuse_map"}),
        isNear(kd));
}

TEST_F(ProgramDrawing, AnInputWithNoSourceHasItsInitialiserOrAWarning) {
    const std::string declarations = "uniform float qq = 0.25, zz; uniform mat2 kk;";
    EXPECT_THAT(colorFrom(declarations, "color = vec4(qq, zz, kk[1].y, 1);"), isNear({0.25, 0, 1}));
    EXPECT_THAT(pipeline.warnings,
                Contains(AllOf(HasSubstr("no source was found for zz and kk,"), Not(HasSubstr("qq")))));
    EXPECT_THAT(
        colorFrom(declarations, "color = vec4(qq, zz, kk[1].y, 1);", {"input.qq=3", "input.zz=-1", "input.kk=1,2,3,4"}),
        isNear({3, -1, 4}));
}

TEST_F(ProgramDrawing, ALightThatTheSceneLacksIsBlackAndSaysSo) {
    EXPECT_THAT(colorFrom("uniform vec4 qq;", "color = qq;", {"input.qq=light.7.ambient"}), isNear(glm::dvec3{0}));
    EXPECT_THAT(pipeline.warnings, AllOf(Contains(HasSubstr("the scene has no light 7")),
                                         Contains(HasSubstr("ambient light is not drawn"))));
}

TEST_F(ProgramDrawing, AMissingMapReadsAsThePlainValue) {
    const auto sampled = [&](const char* source) {
        return colorFrom("uniform sampler2D qq;", "color = texture(qq, st);", {fmt::format("input.qq={}", source)});
    };
    EXPECT_THAT(sampled("material.diffuse_map"), isNear({0.2, 0.4, 0.6}));
    EXPECT_THAT(sampled("material.specular_map"), isNear(glm::dvec3{0.5}));
    EXPECT_THAT(sampled("material.normal_map"), isNear({0.5, 0.5, 1}));
    EXPECT_THAT(colorFrom("uniform sampler2D qq; uniform vec4 zz;", "color = zz * texture(qq, st);",
                          {"input.qq=material.diffuse_map", "input.zz=material.kd"}),
                isNear({0.2, 0.4, 0.6}));
    EXPECT_THAT(colorFrom("uniform sampler2DShadow qq; uniform samplerCube zz;",
                          "color = vec4(texture(qq, vec3(0, 0, 7)), texture(zz, n).r > 1e6, 0, 1);",
                          {"input.qq=shadow_map", "input.zz=shadow_map"}),
                isNear({1, 1, 0}));
}

TEST_F(ProgramDrawing, AMapAndItsTangentsReachTheShader) {
    Scratch folder;
    square =
        changed(square, {"material.m.diffuse_map=" + folder.write("map.png", pngOf(1, {{255, 51, 0, 255}})).string()});
    EXPECT_THAT(colorFrom("uniform sampler2D qq;", "color = texture(qq, st);", {"input.qq=material.diffuse_map"}),
                isNear({1, 0.2, 0}));
    EXPECT_THAT(pipeline.warnings, Not(Contains(HasSubstr("diffuse map"))));
    EXPECT_THAT(
        middleWith("#version 330\nin vec3 position, tangent, bitangent; uniform mat4 clip_from_model; out vec3 v;\n"
                   "void main() { v = tangent + 2 * bitangent; gl_Position = clip_from_model * vec4(position, 1); }",
                   "#version 330\nin vec3 v; out vec3 c; void main() { c = v; }"),
        isNear({1, 0, -2}));
    EXPECT_THAT(pipeline.warnings, Contains(HasSubstr("has no input for the model's diffuse map")));
}

TEST_F(ProgramDrawing, NothingIsAddedToTheOutput) {
    const ProgramOnDisk pair{plainVertexShader, fragmentShaderWith("", "color = vec4(0.2, 0.4, 0.6, 0.5);")};
    const Scene scene = pair.in(square, {"render.srgb=true", "render.exposure=2", "render.tone_map=aces",
                                         "render.ground=true", "render.shadows=true"});
    EXPECT_THAT(colorAt(draw(scene), 4, 4), isNear({51, 102, 153}));
    EXPECT_THAT(pipeline.warnings, Contains(HasSubstr("to apply shadows, exposure, tone mapping and sRGB encoding")));
    EXPECT_THAT(colorAt(draw(pair.in(square, {"material.m.opacity=0.9"})), 4, 4), isNear({25.5, 51, 76.5}, 1));
}

TEST_F(ProgramDrawing, AProgramThatIgnoresOpacityDrawsATransparentMaterialSolid) {
    const ProgramOnDisk pair{plainVertexShader,
                             fragmentShaderWith("", "color = vec4(vec3(fract(50.0 * gl_FragCoord.z)), 1);")};
    const Scene solid = pair.in(sceneOf("render = {resolution = [32, 32], samples = 1}\nmaterial.m = {}\n"
                                        "object = [{shape = 'knot', material = 'm'}]"));
    EXPECT_EQ(pixelsApart(draw(changed(solid, {"material.m.opacity=0.5"})), draw(solid)), 0U);
}

TEST_F(ProgramDrawing, AProgramThatDrawsNothingSaysSo) {
    colorFrom("", "color = vec4(1); discard;");
    EXPECT_THAT(pipeline.warnings, Contains(HasSubstr("a.vert: the program draws nothing")));
}

TEST_F(ProgramDrawing, ALongLoopRunsToItsEnd) {
    EXPECT_THAT(colorFrom("", "float x = 0; while (x < 5000 + p.y) x += 1;\ncolor = vec4(x);"),
                isNear(glm::dvec3{5000}));
    EXPECT_THAT(
        colorFrom("uniform int qq;", "color = vec4(0); for (int i = 0; i < qq; ++i) color += 1;", {"input.qq=300"}),
        isNear(glm::dvec3{300}));
}

TEST_F(ProgramDrawing, ALoopThatDoesNotEndIsRefusedAtItsLine) {
    const auto refused = [&](const std::string& body, const std::vector<std::string>& settings = {}) {
        return refusal([&] { colorFrom("uniform int qq = 1;", "color = vec4(qq);\n" + body, settings); });
    };
    const auto isEndless = HasSubstr("a.frag:6: error: this loop does not end");
    EXPECT_THAT(refused("while (color.x >= 0.0) color.y += 1.0;"), isEndless);
    EXPECT_THAT(refused("for (;;) {} discard;"), isEndless);
    EXPECT_THAT(refused("while (gl_FragCoord.x > 8 && gl_FragCoord.y > 8) color.y += 1.0;"), isEndless);
    EXPECT_THAT(refused("for (int i = 0; i < qq; ++i) color.y += 1.0;", {"input.qq=2000000000"}), isEndless);
    EXPECT_THAT(refusal([&] {
                    middleWith("void main() { gl_Position = vec4(1);\ndo { gl_Position.x++; } while (true); }",
                               "void main() { gl_FragColor = vec4(1); }");
                }),
                HasSubstr("a.vert:2: error: this loop does not end"));
}

TEST_F(ProgramDrawing, AVariableIsDrawnAsTheColour) {
    const std::string declarations =
        "struct S { vec2 b; }; uniform float qq = 7; float twice(float x) { return 2 * x; }";
    const auto shown = [&](const char* name) {
        return colorFrom(declarations, "float a = 1; a += twice(qq); S s; s.b = vec2(3); s.b.y++; color = vec4(n, 1);",
                         {fmt::format("view.variable={}", name)});
    };
    EXPECT_THAT(shown("a"), isNear(glm::dvec3{15}));
    EXPECT_THAT(shown("x"), isNear(glm::dvec3{7}));
    EXPECT_THAT(shown("qq"), isNear(glm::dvec3{7}));
    EXPECT_THAT(shown("s.b"), isNear({3, 4, 0}));
    EXPECT_THAT(shown("normal"), isNear({0, 1, 0})); // of the vertex shader
    EXPECT_THAT(refusal([&] { shown("colour"); }), HasSubstr("did you mean 'color'"));
}

TEST_F(ProgramDrawing, AVariableOfOurOwnShadersIsDrawnToo) {
    EXPECT_THAT(glm::dvec3{pipeline.renderRadiance(changed(square, {"view.variable=point.normal"})).at(4, 4)},
                isNear({0, 0, 1}));
    const Scene gouraud = changed(square, {"render.shading=gouraud", "view.variable=material.kd"});
    EXPECT_THAT(colorAt(draw(gouraud), 4, 4), isNear({51, 102, 153}));
}

} // namespace
} // namespace shadelab::tests
