#include "support/checks.hpp"

#include <shadelab/export/animation/motion.hpp>
#include <shadelab/scene/animation/rig.hpp>
#include <shadelab/scene/placement.hpp>

#include <fmt/format.h>
#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tests {
namespace {

Scene curlingTentacle(const std::vector<std::string>& settings = {}) {
    return sceneOf("render.resolution = [48, 48]\nobject = [{file = 'sample:/tentacle.gltf', clip = 'curl'}]",
                   settings);
}

TEST(Turntable, TurnsAllObjectsAsOneBodyWhateverTheirAngles) {
    Random random{1};
    for (int trial = 0; trial < 20; ++trial) {
        Scene scene = sceneOf("object = [{shape = 'cube'}, {shape = 'cube', scale = [1, -2, 3]}]");
        for (Object& object : scene.objects) object.translate = random.vector(-5, 5);
        scene.objects[0].rotate = random.vector(-400, 400);
        scene.objects[1].rotate = {random.real(-180, 180), 45 * random.below(8), 90 * random.below(4)}; // gimbal lock
        const glm::dvec3 center = sceneBounds(scene).center();
        const Motion motion{{scene}, {.frames = 8, .turntable = true}};
        for (int frame = 0; frame < 8; ++frame) {
            const Scene turned = motion.scenesAt(frame).front();
            const glm::dmat3 turn = glm::rotate(glm::dmat4{1}, glm::radians(45.0 * frame), {0, 1, 0});
            const glm::dvec4 point{random.vector(-1, 1), 1};
            for (std::size_t i = 0; i < 2; ++i) {
                const glm::dvec3 before = worldFromObject(scene.objects[i]) * point;
                EXPECT_THAT(glm::dvec3{worldFromObject(turned.objects[i]) * point},
                            isNear(center + turn * (before - center), 1e-9));
            }
        }
    }
}

TEST(Turntable, ItsBoundsAreThoseOfTheSweptCylinder) {
    const auto sweptSize = [](std::string_view toml) {
        return Motion{{sceneOf(toml)}, {.frames = 2, .turntable = true}}.bounds(0).size();
    };
    EXPECT_THAT(sweptSize("object = [{shape = 'cube', scale = [3, 1, 4], translate = [7, 8, 9]}]"), isNear({5, 1, 5}));
    EXPECT_THAT(sweptSize("object = [{shape = 'sphere'}]"), isNear({2, 2, 2}));
}

TEST(ClipMotion, OneCameraAndOneGroundHoldEveryPose) {
    const Motion motion{{curlingTentacle({"render.ground=true"})}, {.frames = 8}};
    const Viewpoint first = viewpointOf(motion.scenesAt(0).front());
    for (int frame = 0; frame < 8; ++frame) {
        const Scene scene = motion.scenesAt(frame).front();
        const Viewpoint view = viewpointOf(scene);
        EXPECT_TRUE(view.eyeFromWorld == first.eyeFromWorld && view.clipFromEye == first.clipFromEye);
        EXPECT_TRUE(sceneBounds(scene) == motion.bounds(0));
        const Scene still = curlingTentacle({fmt::format("object.0.time={}", frame / 2.0)});
        for (const glm::dvec3& corner : sceneBounds(still).corners()) {
            const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{corner, 1};
            EXPECT_LT(std::max({std::abs(clip.x), std::abs(clip.y), std::abs(clip.z)}), clip.w);
        }
    }
}

TEST(ClipMotion, TheGroundStandsStillUnderAGivenCameraToo) {
    const Motion motion{{curlingTentacle({"camera.position=0,1,5", "camera.target=0,1,0", "view.grid=true"})},
                        {.frames = 4}};
    EXPECT_TRUE(sceneBounds(motion.scenesAt(0).front()) == sceneBounds(motion.scenesAt(1).front()));
}

using ClipFrames = Drawing;

TEST_F(ClipFrames, WithAGivenCameraEachIsTheStillAtItsTime) {
    const Scene scene = curlingTentacle({"camera.position=0,1,5", "camera.target=0,1,0", "render.shadows=true"});
    const Motion motion{{scene}, {.frames = 4}};
    for (int frame = 0; frame < 4; ++frame)
        EXPECT_EQ(draw(motion.scenesAt(frame).front()), draw(changed(scene, {fmt::format("object.0.time={}", frame)})));
}

TEST(ClipMotion, AFirstObjectWithNoClipGetsTheTimeForAProgram) {
    const Scene scene = sceneOf("object = [{shape = 'plane'}, {file = 'sample:/tentacle.gltf', clip = 'curl'}]");
    EXPECT_EQ(Motion({scene}, {.frames = 8}).scenesAt(3).front().objects[0].time, 1.5);
}

TEST(ClipMotion, AClipOfEqualKeysMovesNothing) {
    const auto movesWith = [](const Curve& curve) {
        return clipMoves({.end = 1, .tracks = {{.curves = {std::make_shared<const Curve>(curve)}}}});
    };
    EXPECT_FALSE(movesWith({{.time = 0, .value = 2}, {.time = 1, .value = 2}}));
    EXPECT_TRUE(movesWith({{.time = 0, .value = 2}, {.time = 1, .value = 3}}));
    EXPECT_TRUE(movesWith({{.interpolation = Key::Interpolation::Cubic, .slopeOut = 1}, {.time = 1}}));
}

TEST(ClipMotion, ItNeedsSomethingToPlay) {
    const auto refusalOf = [](const Scene& scene, const AnimationOptions& options) {
        return refusal([&] { static_cast<void>(Motion{{scene}, options}); });
    };
    EXPECT_THAT(refusalOf(sceneOf("object = [{shape = 'cube'}]"), {}), HasSubstr("--turntable"));
    EXPECT_THAT(refusalOf(curlingTentacle({"object.0.visible=false"}), {}), HasSubstr("no visible object"));
    EXPECT_THAT(refusalOf(curlingTentacle(), {.fps = std::nan("")}), HasSubstr("frames a second"));
}

} // namespace
} // namespace shadelab::tests
