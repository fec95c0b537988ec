// The shared library as another program sees it.

#include <shadelab/io/scene_file.hpp>
#include <shadelab/measure/comparison.hpp>
#include <shadelab/render/renderer.hpp>
#include <shadelab/scene/settings.hpp>

#include <gtest/gtest.h>

namespace {

class Client : public ::testing::Test {
protected:
    Client() {
        for (const char* setting :
             {"render.resolution=48x48", "render.samples=1", "object.0.shape=sphere", "object.0.segments=8"})
            shadelab::applySetting(scene, setting);
        shadelab::resolveScene(scene);
    }

    shadelab::Scene scene;
    shadelab::OffscreenContext context;
    shadelab::Renderer renderer{context};
};

TEST_F(Client, AppliesASettingByNameOrLeavesTheSceneAlone) {
    shadelab::applySetting(scene, "material.*.shininess=7");
    EXPECT_EQ(scene.materials.at("default").shininess, 7);
    const shadelab::Scene before = scene;
    EXPECT_THROW(shadelab::applySetting(scene, "light.3.cutoff=wide"), shadelab::InputError);
    EXPECT_EQ(scene, before);
}

TEST_F(Client, ProbesAPixel) {
    const shadelab::render::Probe probe = renderer.probe(scene, 22, 19);
    EXPECT_EQ(probe.material, "default");
    EXPECT_NEAR(255 * probe.color.r, renderer.render(scene).pixel(22, 19)[0], 1);
    EXPECT_FALSE(renderer.probe(scene, 0, 0).hit);
    EXPECT_THROW(renderer.probe(scene, 48, 0), shadelab::InputError);
}

TEST_F(Client, ComparesModes) {
    const shadelab::Comparison comparison =
        shadelab::compareModes(renderer, scene, {"flat", "gouraud", "phong", "sample:/toon.glsl"});
    ASSERT_EQ(comparison.modes.size(), 4U);
    EXPECT_GT(comparison.modes[0].rmse, comparison.modes[1].rmse);
    EXPECT_GT(comparison.modes[1].maxError, 0);
    EXPECT_EQ(comparison.modes[2].picture, comparison.reference);
    EXPECT_FALSE(comparison.modes[2].psnr);
    EXPECT_THROW(shadelab::compareModes(renderer, scene, {"fong"}), shadelab::InputError);
}

} // namespace
