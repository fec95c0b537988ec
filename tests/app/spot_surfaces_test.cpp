#include "support/checks.hpp"
#include "viewer/viewport/spot_surfaces.hpp"

namespace shadelab::tests {
namespace {

class SurfacesOfSpots : public Drawing {
protected:
    void show(const Scene& scene, bool dragging = false) {
        pane.update(pipeline, scene, dragging);
        if (pane.isCompiling()) pane.update(pipeline, scene, dragging);
        surfaces.update(pipeline, pane, nullptr);
    }

    viewer::PaneView::Clock::time_point time{std::chrono::hours{1}};
    std::chrono::milliseconds tick{0};
    viewer::PaneView pane{[this] { return time += tick; }};
    viewer::SpotSurfaces surfaces;
    Scene cube = sceneOf(R"(
        render.resolution = [64, 48]
        camera = {position = [0, 0, 4], target = [0, 0, 0]}
        light = [{position = [0, 3, 0], direction = [0, -1, 0]}]
        object = [{shape = 'cube'}])");
};

TEST_F(SurfacesOfSpots, HideWhatIsBehindThemInAnyKindOfPane) {
    for (const char* setting :
         {"render.samples=1", "render.samples=4", "camera.projection=orthographic", "render.shading=traced"}) {
        show(changed(cube, {setting}));
        const viewer::DepthMap* depth = surfaces.depth();
        ASSERT_NE(depth, nullptr) << setting;
        EXPECT_NEAR(depth->depthAt({0.5, 0.5}).value_or(0), 3.5, 1e-4) << setting;
        EXPECT_FALSE(depth->depthAt({0.02, 0.5}));
        EXPECT_TRUE(depth->hides({0.2, 0.2, 0}));
        EXPECT_TRUE(depth->hides({0, 0, -9}));
        EXPECT_FALSE(depth->hides({0.2, 0.2, 0.5})) << "it is on the surface";
        EXPECT_FALSE(depth->hides({0, 0, 1}));
        EXPECT_FALSE(depth->hides({0.9, 0, -1}));
        EXPECT_FALSE(depth->hides({0, 0, 9}));
    }
}

TEST_F(SurfacesOfSpots, StopTheAxisEvenWhereTheCameraCannotSee) {
    show(cube);
    EXPECT_NEAR(surfaces.hitDistance(0).value_or(0), 2.5, 1e-4);
    show(changed(cube, {"light.0.position=0,0,-2", "light.0.direction=0,0,1"}));
    EXPECT_NEAR(surfaces.hitDistance(0).value_or(0), 1.5, 1e-4);
    show(changed(cube, {"light.0.position=1,3,0"}));
    EXPECT_FALSE(surfaces.hitDistance(0));
    show(changed(cube, {"light.0.position=1,3,0", "render.ground=true"}));
    EXPECT_NEAR(surfaces.hitDistance(0).value_or(0), 3.5, 0.01);
}

TEST_F(SurfacesOfSpots, AreMeasuredOnlyWhenTheyCanHaveChanged) {
    show(changed(cube, {"light.0.type=point"}));
    EXPECT_EQ(surfaces.passes(), 0U);
    show(cube);
    show(changed(cube, {"material.*.kd=0.1", "light.0.cutoff=10"}));
    EXPECT_EQ(surfaces.passes(), 2U);
    show(changed(cube, {"camera.position=1,0,4"}));
    EXPECT_EQ(surfaces.passes(), 3U);

    viewer::SpotSurfaces second;
    second.update(pipeline, pane, &surfaces);
    EXPECT_EQ(second.passes(), 0U);
    EXPECT_EQ(second.hitDistance(0), surfaces.hitDistance(0));

    surfaces.hold(0, {0, 0.5, 0});
    show(changed(cube, {"camera.position=1,0,4", "light.0.position=0,2,0"}));
    EXPECT_EQ(surfaces.passes(), 3U);
    EXPECT_EQ(surfaces.hitDistance(0), 1.5);
}

TEST_F(SurfacesOfSpots, WaitForTheFullPictureOfALargeModel) {
    tick = std::chrono::milliseconds{30};
    const Scene large = changed(cube, {"object.0.segments=70"});
    const Scene turned = changed(large, {"camera.position=1,0,4"});
    show(large);
    show(turned, true);
    ASSERT_TRUE(pane.isPreview());
    EXPECT_EQ(surfaces.depth(), nullptr);
    time += std::chrono::seconds{1};
    show(turned, true);
    EXPECT_NE(surfaces.depth(), nullptr);
}

} // namespace
} // namespace shadelab::tests
