#include "support/checks.hpp"
#include "viewer/viewport/pane_view.hpp"

namespace shadelab::tests {
namespace {

class ShownPane : public Drawing {
protected:
    /// The second update compiles, if the first has said that it will.
    void show(const Scene& scene, bool dragging) {
        pane.update(pipeline, scene, dragging);
        if (pane.isCompiling()) pane.update(pipeline, scene, dragging);
    }

    viewer::PaneView::Clock::time_point time{std::chrono::hours{1}};
    std::chrono::milliseconds tick{0}; ///< passes at each look at the clock, so a frame takes this long
    viewer::PaneView pane{[this] { return time += tick; }};
    Scene ball = sceneOf("render.resolution = [32, 32]\nobject = [{shape = 'sphere'}]");
};

TEST_F(ShownPane, KeepsTheLastGoodPictureThroughACompileErrorAndDrawsOnlyOnChange) {
    Scratch folder;
    for (int frame = 0; frame < 3; ++frame) pane.update(pipeline, ball, false);
    EXPECT_EQ(pane.revision(), 1U);
    const Image good = pane.image();
    const Path broken =
        folder.write("r.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { oops; }");
    show(changed(ball, {"render.reflection=" + broken.string()}), false);
    EXPECT_THAT(pane.error(), HasSubstr("r.glsl:1"));
    EXPECT_EQ(pixelsApart(pane.image(), good), 0U);
}

TEST_F(ShownPane, SaysThatItWillCompileAndKeepsItsPictureMeanwhile) {
    pane.update(pipeline, ball, false);
    EXPECT_TRUE(pane.isCompiling());
    EXPECT_EQ(pipeline.resources.programs.compiles(), 0U);
    pane.update(pipeline, ball, false);
    EXPECT_FALSE(pane.isCompiling());

    const Scene flat = changed(ball, {"render.shading=flat"});
    pane.update(pipeline, flat, false);
    EXPECT_TRUE(pane.isCompiling());
    EXPECT_EQ(pane.image(), draw(ball));
    pane.update(pipeline, flat, false);
    EXPECT_EQ(pane.image(), draw(flat));
    pane.update(pipeline, ball, false);
    EXPECT_FALSE(pane.isCompiling());
}

TEST_F(ShownPane, PreviewsASlowSceneWhileItIsDraggedAndInFullAtRest) {
    tick = std::chrono::milliseconds{30};
    const Scene dragged = changed(ball, {"object.0.scale=0.8"});
    show(ball, false);
    show(dragged, true);
    EXPECT_TRUE(pane.isPreview());
    EXPECT_GT(pixelsApart(pane.image(), draw(dragged)), 0U);
    show(dragged, true);
    EXPECT_TRUE(pane.isPreview()) << "it has not rested yet";

    time += std::chrono::seconds{1};
    show(dragged, true);
    EXPECT_FALSE(pane.isPreview());
    EXPECT_EQ(pane.image(), draw(dragged));
}

TEST_F(ShownPane, DrawsAQuickSceneInFullEvenWhileItIsDragged) {
    const Scene dragged = changed(ball, {"object.0.scale=0.8"});
    show(ball, false);
    show(dragged, true);
    EXPECT_EQ(pane.image(), draw(dragged));
}

TEST(DynamicResolution, GrowsWhileFramesAreSlowAndShrinksWhenThereIsRoom) {
    viewer::DynamicResolution resolution;
    const auto after = [&](std::initializer_list<double> times) {
        for (const double milliseconds : times) resolution.addFrameTime(milliseconds);
        return resolution.divisor();
    };
    EXPECT_EQ(after({500, 30, 500, 30}), 1);
    EXPECT_EQ(after({200, 200}), 2);
    EXPECT_EQ(after({50, 20, 50}), 2);
    EXPECT_EQ(after({900, 900, 900, 900, 900, 900}), 4);
    EXPECT_EQ(after({5, 5, 5, 5}), 1);
}

} // namespace
} // namespace shadelab::tests
