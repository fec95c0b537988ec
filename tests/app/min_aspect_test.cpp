#include "support/checks.hpp"
#include "viewer/viewport/camera_controls.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/scene/placement.hpp>

#include <nlohmann/json.hpp>

#include <cmath>

namespace shadelab::tests::min_aspect {
namespace {

/// A ball in a picture of 40 by 80 pixels, which is a quarter as wide as its camera's `min_aspect` asks for.
Scene narrowScene(const std::string& projection) {
    return sceneOf(R"(
        render = {resolution = [40, 80], samples = 1}
        trace = {samples = 1, bounces = 0}
        camera = {position = [0, 0, 5], target = [0, 0, 0], height = 3, min_aspect = 2}
        object = [{shape = 'sphere', translate = [1.5, 0.4, 0]}])",
                   {"camera.projection=" + projection});
}

/// In pixels from the picture's centre.
glm::dvec2 offsetOf(const Scene& scene, const glm::dvec3& point) {
    const Viewpoint view = viewpointOf(scene);
    const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{point, 1};
    return glm::dvec2{clip} / clip.w * glm::dvec2{scene.render.resolution} / 2.0;
}

/// The same view with no `min_aspect`: four times as tall.
Scene spelledOut(Scene scene) {
    scene.camera.minAspect.reset();
    scene.camera.height = 12;
    scene.camera.fov = glm::degrees(2 * std::atan(4 * std::tan(glm::radians(20.0))));
    return scene;
}

constexpr glm::dvec3 atTargetDepth{0.6, 0.3, 0};

class MinAspect : public Drawing, public ::testing::WithParamInterface<std::string> {
protected:
    Scene scene = narrowScene(GetParam());
};

INSTANTIATE_TEST_SUITE_P(Each, MinAspect, ::testing::Values("perspective", "orthographic"),
                         [](const auto& named) { return named.param; });

TEST_P(MinAspect, ANarrowerPictureOnlyGainsRows) {
    Scene automatic = scene;
    automatic.camera.position = automatic.camera.target = std::nullopt;
    automatic.camera.height.reset();
    for (const Scene& narrow : {scene, automatic}) {
        Scene wide = changed(narrow, {"render.resolution=40x20"});
        wide.camera.minAspect.reset();
        EXPECT_LT(glm::distance(offsetOf(narrow, {1, 2, -3}), offsetOf(wide, {1, 2, -3})), 1e-9);
    }
}

TEST_P(MinAspect, AWiderPictureIsUnchanged) {
    scene.render.resolution = {90, 30};
    const glm::dmat4 projection = viewpointOf(scene).clipFromEye;
    scene.camera.minAspect.reset();
    EXPECT_TRUE(viewpointOf(scene).clipFromEye == projection);
}

TEST_P(MinAspect, TheRasteriserTheTracerAndTheProbeSeeTheTallerView) {
    for (const char* shading : {"render.shading=phong", "render.shading=traced"}) {
        const Scene drawn = changed(scene, {shading});
        const Image image = draw(drawn);
        EXPECT_EQ(pixelsApart(image, draw(spelledOut(drawn)), 1), 0U) << shading;
        EXPECT_GT(pixelsApart(image, draw(changed(drawn, {"camera.min_aspect=0.5"})), 1), 50U) << shading;
    }
    const glm::dvec3 onBall{1.5, 0.4, 1};
    const glm::ivec2 pixel{glm::dvec2{20, 40} + offsetOf(scene, onBall) * glm::dvec2{1, -1}};
    EXPECT_THAT(pipeline.probe(scene, pixel).position, isNear(onBall, 0.16)); // half a pixel is 0.15 wide
}

TEST_P(MinAspect, ExportsHoldTheTallerView) {
    const Scratch folder;
    const auto exported = [&](const Scene& source, const char* name) {
        return nlohmann::json::parse(encodeScene(source, folder / name).files.at(0).second);
    };
    const Scene plain = spelledOut(scene);
    const bool perspective = GetParam() == "perspective";
    const nlohmann::json gltf = exported(scene, "a.gltf")["cameras"][0][GetParam()];
    EXPECT_NEAR(gltf[perspective ? "yfov" : "ymag"].get<double>(), perspective ? glm::radians(plain.camera.fov) : 6,
                1e-6);
    EXPECT_EQ(exported(scene, "a.json")["camera"], exported(plain, "a.json")["camera"]);
    EXPECT_EQ(encodeScene(scene, folder / "a.frag").files, encodeScene(plain, folder / "a.frag").files);
}

TEST_P(MinAspect, MovingTheCameraDoesNotGrowTheViewAgain) {
    const glm::dvec2 before = offsetOf(scene, atTargetDepth);
    viewer::pin(scene.camera, viewpointOf(scene));
    EXPECT_LT(glm::distance(offsetOf(scene, atTargetDepth), before), 1e-3);
    viewer::zoom(scene.camera, viewpointOf(scene), 0.5);
    EXPECT_LT(glm::distance(offsetOf(scene, atTargetDepth), 2.0 * before), 1e-3);
    viewer::pan(scene.camera, viewpointOf(scene), {0.1, 0}); // a tenth of the picture's height
    EXPECT_LT(glm::distance(offsetOf(scene, atTargetDepth), 2.0 * before + glm::dvec2{8, 0}), 1e-2);
}

TEST_P(MinAspect, SwitchingTheProjectionKeepsTheSize) {
    const glm::dvec2 before = offsetOf(scene, atTargetDepth);
    for (int i = 0; i < 2; ++i) {
        viewer::toggleProjection(scene.camera, viewpointOf(scene));
        EXPECT_LT(glm::distance(offsetOf(scene, atTargetDepth), before), 1e-3);
    }
}

TEST_P(MinAspect, FramingFillsThePictureAndKeepsTheKey) {
    scene.camera.fov = 20; // a wide lens would need to be closer than framing ever goes
    viewer::frame(scene.camera, viewpointOf(scene), {{-1, -1, 0}, {1, 1, 0}}, 0.5);
    EXPECT_EQ(scene.camera.minAspect, 2);
    EXPECT_THAT(offsetOf(scene, {1, 0, 0}).x, AllOf(::testing::Gt(16), ::testing::Lt(20)));
}

} // namespace
} // namespace shadelab::tests::min_aspect
