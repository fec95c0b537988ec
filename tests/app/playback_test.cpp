#include "support/checks.hpp"
#include "viewer/document/history.hpp"
#include "viewer/document/playback.hpp"

#include <shadelab/io/scene_file.hpp>

namespace shadelab::tests {
namespace {

class Playing : public ::testing::Test {
protected:
    viewer::Playback playback() { return viewer::Playback::of(scene, 0).value(); }
    [[nodiscard]] double time(std::size_t object = 0) const { return scene.objects.at(object).time.value_or(-1); }

    Scene scene = loadScene("sample:/tentacle.gltf").scene; // its clips last 4 s, at 30 frames a second
};

TEST_F(Playing, StepsStartAtTheFirstFrameAndGoRoundAtTheEnds) {
    playback().step(1);
    EXPECT_EQ(time(), 0);
    playback().step(-1);
    EXPECT_EQ(time(), 4);
    playback().step(2);
    EXPECT_DOUBLE_EQ(time(), 1.0 / 30);
}

TEST_F(Playing, ItLoopsAndPausesOnAFrame) {
    playback().advance(5.01);
    EXPECT_NEAR(time(), 1.01, 1e-9);
    playback().step(0);
    EXPECT_EQ(time(), 1);
}

TEST_F(Playing, OnlyObjectsAtTheSameTimeFollow) {
    scene.objects.resize(3, scene.objects[0]);
    scene.objects[2].time = 3;
    playback().advance(1);
    EXPECT_THAT((std::array{time(0), time(1), time(2)}), ElementsAre(1, 1, 3));
}

TEST_F(Playing, ItIsNoEditAndUndoLeavesIt) {
    viewer::History history;
    history.reset(scene);
    const Scene before = scene;
    playback().choose(clipsOf(*scene.objects[0].model).back());
    EXPECT_FALSE(viewer::differsInEdits(before, scene));
    scene.materials.at("skin").shininess = 1;
    history.undo(scene);
    EXPECT_EQ(scene.materials, before.materials);
    EXPECT_EQ(scene.objects[0].clip, "curl");
}

TEST_F(Playing, AStillSceneHasNoTimeline) {
    Scene still = loadScene("sample:/goblet.obj").scene;
    EXPECT_FALSE(viewer::Playback::of(still, 0));
}

} // namespace
} // namespace shadelab::tests
