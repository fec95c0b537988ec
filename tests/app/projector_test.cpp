#include "support/checks.hpp"
#include "viewer/viewport/pane_view.hpp"
#include "viewer/viewport/projector.hpp"

namespace shadelab::tests {
namespace {

TEST(PaneProjector, TheRayThroughAProjectedPointComesBackToIt) {
    for (const char* projection : {"camera.projection=perspective", "camera.projection=orthographic"}) {
        const Scene scene = sceneOf("render.resolution = [300, 200]\nobject = [{shape = 'cube'}]", {projection});
        const viewer::Projector projector{sceneBounds(scene), viewpointOf(scene), {{40, 10}, {340, 210}}};
        const glm::dvec3 point{0.4, -0.3, 0.2};
        const glm::vec2 seen = projector.toWindow(point);
        const double depth = projector.depthOf(point);
        EXPECT_LT(glm::distance(projector.rayThrough(seen).atDepth(depth), point), 1e-5) << projection;
        EXPECT_NEAR(glm::distance(projector.rayThrough(seen + glm::vec2{0, 10}).atDepth(depth), point),
                    10 * projector.pixelSizeAt(point), 1e-5);
    }
}

using ProjectedPane = Drawing;

TEST_F(ProjectedPane, KeepsTheViewpointOfThePictureThatItShows) {
    const Scene ball = sceneOf("render.resolution = [16, 16]\nobject = [{shape = 'sphere'}]");
    viewer::PaneView pane;
    for (int frame = 0; frame < 2; ++frame) pane.update(pipeline, ball, false);
    const Scene moved = changed(ball, {"object.0.translate=5,0,0", "render.shading=flat"});
    pane.update(pipeline, moved, false);
    ASSERT_TRUE(pane.isCompiling());
    EXPECT_EQ(pane.viewpoint().position, viewpointOf(ball).position);
    pane.update(pipeline, moved, false);
    EXPECT_EQ(pane.viewpoint().position, viewpointOf(moved).position);
    EXPECT_EQ(pane.bounds(), sceneBounds(moved));
}

} // namespace
} // namespace shadelab::tests
