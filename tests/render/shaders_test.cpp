// The shader files as text, and how a user's own joins them.

#include "support/checks.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/io/reflection_file.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

TEST(ShaderFiles, ThoseThatDrawAreShortAndHaveNoConditionalCompilation) {
    for (const char* name : {"flat.vert", "flat.frag", "gouraud.vert", "gouraud.frag", "phong.vert", "phong.frag"}) {
        const std::string text = readText(sourceFile("shaders") / name);
        EXPECT_LT(std::ranges::count(text, '\n'), 50) << name;
        EXPECT_THAT(text, Not(HasSubstr("#if"))) << name;
    }
}

// After a discard, derivatives are undefined, and with them every texture's mipmap level.
TEST(ShaderFiles, DiscardOnlyAsTheLastStatementOfMain) {
    int found = 0;
    for (const Path file : std::filesystem::recursive_directory_iterator{sourceFile("shaders")}) {
        if (!isFile(file) || file.extension() == ".in") continue; // an export's template is not yet GLSL
        const glsl::Tokens tokens = glsl::tokensOf(readText(file));
        const auto first = std::ranges::find(tokens, "discard", &glsl::SourceToken::text);
        if (first == tokens.end()) continue;
        ++found;
        EXPECT_EQ(file.extension(), ".frag");
        EXPECT_EQ(glsl::spell({first, tokens.end()}), "discard; }") << file;
    }
    EXPECT_GT(found, 0);
}

using CustomNames = Drawing;

TEST_F(CustomNames, MayBeAnyThatTheRendererUses) {
    Scratch folder;
    const Path file = folder.write("own.glsl", R"(
        #define point undefined
        #define REFLECTION 0.5
        uniform float side = 0.25;
        uniform vec3 color = vec3(1, 0.5, 0);
        const float glass = 2.0;
        struct Point { float position; };
        float shade(Point frame) { return glass * frame.position; }
        SlReflectance reflection(const in SlMaterial surface, vec3 normal, vec3 l, vec3 v) {
            return SlReflectance(vec3(0), color * shade(Point(side)) * surface.ks * REFLECTION);
        })");
    for (const char* shading : {"flat", "gouraud", "phong"}) {
        const Scene scene = sceneOf(fmt::format(R"(
            render = {{resolution = [16, 16], shading = "{}", reflection = "{}"}}
            reflection.side = 0.8
            light = [{{direction = [0, 0, -1], specular = 1}}]
            camera.position = [0, 0, 3]
            material.a = {{ka = 0, ks = 1}}
            object = [{{shape = "cube", material = "a"}}])",
                                                shading, file.string()));
        EXPECT_THAT(middleOf(scene), isNear({204, 102, 0}, 1)) << shading;
    }
}

TEST_F(CustomNames, AreTheUsersOwnInErrors) {
    Scratch folder;
    const Path file = folder.write("own.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) {\n"
                                               "    return SlReflectance(normal, n);\n}");
    const Scene scene = sceneOf("object = [{shape = 'cube'}]", {"render.reflection=" + file.string()});
    EXPECT_THAT(refusal([&] { draw(scene); }),
                AllOf(HasSubstr("own.glsl:2"), HasSubstr("normal"), Not(HasSubstr("slUser"))));
}

TEST(CustomParameters, OneMayBeCalledScaleAndItsFileMayHoldAColon) {
    Scratch folder;
    const std::string body =
        "\nSlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { return SlReflectance(n, n); }";
    Scene scene;
    applyMode(scene.render, folder.write("a:b/own.glsl", "uniform float scale = 1.0;" + body).string());
    resolveScene(scene);
    EXPECT_EQ(changed(scene, {"reflection.scale=2"}).parameters.at("scale").x, 2);
    EXPECT_THAT(refusal([&] { parseReflection("hex.glsl", "uniform float k = 1.0lf;" + body); }),
                HasSubstr("parameter"));
}

} // namespace
} // namespace shadelab::tests
