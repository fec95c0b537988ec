// No pass may depend on the OpenGL state that it finds.

#include "support/checks.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/reflection_file.hpp>

#include <regex>

namespace shadelab::tests {
namespace {

void spoilState() {
    for (const GLenum feature :
         {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST, GL_POLYGON_OFFSET_FILL})
        glEnable(feature);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glCullFace(GL_FRONT_AND_BACK);
    glDepthFunc(GL_NEVER);
    glDepthMask(GL_FALSE);
    glStencilFunc(GL_NEVER, 0, 0);
    glStencilMask(0);
    glScissor(0, 0, 0, 0);
    glPolygonOffset(100, 1e6);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
}

/// Dense enough to be relit.
Scene denseBall() {
    return sceneOf(R"(render = {resolution = [64, 64], samples = 1}
                      object = [{shape = "sphere"}])");
}

using State = Drawing;

TEST_F(State, EveryPassSetsAllThatItNeeds) {
    const Scene scene =
        changed(Random{2}.scene(), {"render.shadows=true", "render.ground=true", "view.edges=true", "render.samples=4",
                                    "material.a.transmission=0.9", "material.b.opacity=0.7"});
    spoilState();
    const Image spoilt = draw(scene);
    spoilState();
    const glm::dvec3 probed = pipeline.probe(denseBall(), {32, 32}).color;

    const OffscreenContext untouched;
    EXPECT_EQ(pixelsApart(spoilt, render::Pipeline{}.render(scene)), 0U);
    EXPECT_EQ(probed, render::Pipeline{}.probe(denseBall(), {32, 32}).color);
    context.makeCurrent();
}

TEST_F(State, AReflectionThatFailsToCompileWhileRelightingSpoilsNoLaterFrame) {
    const Scene scene = denseBall();
    const Image before = draw(scene);
    Scene broken = scene;
    broken.render.reflection = Reflection::Custom;
    broken.render.reflectionFile = "typo.glsl";
    broken.reflections["typo.glsl"] = std::make_shared<const CustomReflection>(
        parseReflection("typo.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { typo; }"));

    render::Canvas canvas;
    pipeline.preview(scene, canvas);
    pipeline.preview(scene, canvas);
    EXPECT_THAT(refusal([&] { pipeline.preview(broken, canvas); }), HasSubstr("typo.glsl:1"));
    EXPECT_EQ(pixelsApart(draw(scene), before), 0U);
    pipeline.preview(scene, canvas);
    EXPECT_EQ(pixelsApart(canvas.picture().readImage(), before), 0U);
}

TEST(StateCallsAndQueries, AreMadeOnlyInTheGlFolder) {
    const std::regex call{
        R"(\bgl(Enable|Disable|Depth\w+|Stencil\w+|Blend\w+|ColorMask|CullFace|FrontFace|Polygon\w+|Clear\w*|GetIntegerv|GetStringi?|Draw(Arrays|Elements)\w*)\()"};
    for (const char* top : {"engine", "app"}) {
        for (const Path file : std::filesystem::recursive_directory_iterator{sourceFile(top)}) {
            if (!isFile(file) || file.parent_path().filename() == "gl") continue;
            for (const std::string& line : split(readText(file), '\n'))
                EXPECT_FALSE(line.find("gl") != std::string::npos && std::regex_search(line, call)) << file << line;
        }
    }
}

TEST_F(State, ACoarsePreviewFillsThePictureAndSpoilsNoLaterFrame) {
    const Scene scene = changed(denseBall(), {"render.shadows=true", "render.ground=true"});
    render::Canvas canvas;
    pipeline.preview(scene, canvas, 2);
    const Image coarse = canvas.picture().readImage();
    const Image half = render::Pipeline{}.render(changed(scene, {"render.resolution=[32, 32]"}));
    ASSERT_EQ(coarse.width, 64);
    for (const int step : {0, 1}) EXPECT_NEAR(coarse.pixel(30 + step, 24 + step)[0], half.pixel(15, 12)[0], 1);
    EXPECT_EQ(draw(scene), render::Pipeline{}.render(scene));

    const std::size_t redraws = pipeline.shadows.redraws();
    pipeline.preview(scene, canvas, 2);
    EXPECT_EQ(pipeline.shadows.redraws(), redraws) << "fine maps serve it too";
}

TEST_F(State, KeptOcclusionIsNotReusedForOtherNormals) {
    const Scene scene = changed(denseBall(), {"render.occlusion=true", "render.ground=true", "light_model.ambient=1",
                                              "object.0.scale=1,0.3,1"});
    const Scene other = changed(scene, {"render.normal_matrix=model-view"});
    draw(scene);
    EXPECT_EQ(pixelsApart(draw(other), render::Pipeline{}.render(other)), 0U);
}

TEST_F(State, ShadowsAndColoursShareOneCopyOfATexture) {
    Scene scene = sceneOf("[material.m]\n[[object]]\nshape = 'cube'\nmaterial = 'm'",
                          {"render.resolution=16x16", "render.srgb=true", "render.shadows=true"});
    scene.materials.at("m").maps.diffuse.texture = std::make_shared<const Texture>("map", Image{2, 2});
    draw(scene);
    EXPECT_EQ(pipeline.resources.textures.made(), 1U);
}

} // namespace
} // namespace shadelab::tests
