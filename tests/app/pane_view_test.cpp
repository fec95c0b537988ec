#include "support/checks.hpp"
#include "viewer/pane_view.hpp"

#include <thread>

namespace shadelab::tests {
namespace {

using PaneOnShow = Drawing;

TEST_F(PaneOnShow, KeepsTheLastGoodPictureThroughACompileErrorAndDrawsOnlyOnChange) {
    Scratch folder;
    const Scene scene = sceneOf("render.resolution = [16, 16]\nobject = [{shape = 'sphere'}]");
    viewer::PaneView pane;
    for (int frame = 0; frame < 3; ++frame) pane.update(pipeline, scene, false);
    EXPECT_EQ(pane.pictures(), 1U);
    const Image good = pane.image();
    const Path broken =
        folder.write("r.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { oops; }");
    for (int frame = 0; frame < 2; ++frame)
        pane.update(pipeline, changed(scene, {"render.reflection=" + broken.string()}), false);
    EXPECT_THAT(pane.error(), HasSubstr("r.glsl:1"));
    EXPECT_EQ(pixelsApart(pane.image(), good), 0U);
}

TEST_F(PaneOnShow, SaysThatItWillCompileAndKeepsItsPictureMeanwhile) {
    const Scene ball = sceneOf(R"(render = {resolution = [32, 32], samples = 1}
                                  object = [{shape = "sphere"}])");
    viewer::PaneView pane;
    pane.update(pipeline, ball, false);
    EXPECT_TRUE(pane.isCompiling());
    EXPECT_EQ(pipeline.painter.programs.compiles(), 0U);
    pane.update(pipeline, ball, false);
    EXPECT_FALSE(pane.isCompiling());

    // On a slow machine, an edit that follows another closely is drawn roughly, with other shaders.
    const auto rest = [] { std::this_thread::sleep_for(std::chrono::milliseconds{300}); };
    const Scene flat = changed(ball, {"render.shading=flat"});
    rest();
    pane.update(pipeline, flat, false);
    EXPECT_TRUE(pane.isCompiling());
    EXPECT_EQ(pane.image(), draw(ball));
    pane.update(pipeline, flat, false);
    EXPECT_EQ(pane.image(), draw(flat));
    rest();
    pane.update(pipeline, ball, false);
    EXPECT_FALSE(pane.isCompiling());
}

TEST(Coarseness, GrowsWhileFramesAreSlowAndShrinksWhenThereIsRoom) {
    viewer::Coarseness coarseness;
    const auto after = [&](std::initializer_list<double> times) {
        for (const double milliseconds : times) coarseness.note(milliseconds);
        return coarseness.value();
    };
    EXPECT_EQ(after({500, 30, 500, 30}), 1);
    EXPECT_EQ(after({200, 200}), 2);
    EXPECT_EQ(after({50, 20, 50}), 2);
    EXPECT_EQ(after({900, 900, 900, 900, 900, 900}), 4);
    EXPECT_EQ(after({5, 5, 5, 5}), 1);
}

} // namespace
} // namespace shadelab::tests
