#include "support/checks.hpp"
#include "viewer/viewport/camera_controls.hpp"

namespace shadelab::tests {
namespace {

glm::dvec2 seenAt(const Scene& scene, const glm::dvec3& point) {
    const Viewpoint view = viewpointOf(scene);
    const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{point, 1};
    return glm::dvec2{clip.x, -clip.y} / clip.w / 2.0;
}

TEST(CameraControls, ZoomingKeepsWhatIsUnderThePointer) {
    for (const char* projection : {"camera.projection=perspective", "camera.projection=orthographic"}) {
        Scene scene = sceneOf("render.resolution = [100, 100]\ncamera = {position = [0, 0, 5], target = [0, 0, "
                              "0]}\nobject = [{shape = 'sphere'}]",
                              {projection});
        const glm::dvec3 point{0.6, 0.3, 0};
        const glm::dvec2 pointer = seenAt(scene, point);
        viewer::zoom(scene.camera, viewpointOf(scene), 0.5, pointer);
        EXPECT_LT(glm::distance(seenAt(scene, point), pointer), 1e-6) << projection;
        EXPECT_LT(glm::distance(seenAt(scene, {0, 0, 0}), -pointer), 1e-6) << projection;
    }
}

TEST(CameraControls, FramingCentresABoxAndShowsAllOfIt) {
    Scene scene = sceneOf("render.resolution = [100, 100]\nobject = [{shape = 'sphere', scale = [50, 50, 50]}]");
    viewer::frame(scene.camera, viewpointOf(scene), {{10, 10, 10}, {12, 12, 12}}, 1);
    EXPECT_LT(glm::length(seenAt(scene, {11, 11, 11})), 0.05);
    EXPECT_THAT(glm::distance(seenAt(scene, {11, 10, 11}), seenAt(scene, {11, 12, 11})),
                AllOf(::testing::Gt(0.3), ::testing::Lt(1.0)));
}

} // namespace
} // namespace shadelab::tests
