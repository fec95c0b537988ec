#include "app/building_fixture.hpp"
#include "viewer/document/light_edits.hpp"
#include "viewer/document/scene_presets.hpp"

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/panes.hpp>

namespace shadelab::tests {
namespace {

class BuildingLights : public BuildingFixture {
protected:
    [[nodiscard]] std::vector<std::string> labels() const {
        std::vector<std::string> all(scene.lights.size());
        for (std::size_t i = 0; i < all.size(); ++i) all[i] = viewer::lightLabel(scene, i);
        return all;
    }

    static double brightestLevel(const Image& image) {
        double brightest = 0;
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x < image.width; ++x) {
                const glm::dvec3 color = colorAt(image, x, y);
                brightest = std::max({brightest, color.r, color.g, color.b});
            }
        }
        return brightest;
    }
};

TEST_F(BuildingLights, TheDefaultLightsKeepTheirLabelsThroughEdits) {
    openScene("object = [{shape = 'cube'}]");
    expectOneStep([&] { builder.duplicateLight(); });
    expectOneStep([&] { builder.addLight(LightType::Spot); });
    EXPECT_THAT(labels(), ElementsAre("Key", "Fill", "Rim", "Key copy", "Spot 4"));
    selection.light = 0;
    expectOneStep([&] { builder.deleteLight(); });
    scene.lights[0].direction = {1, 0, 0};
    EXPECT_THAT(labels(), ElementsAre("Fill", "Rim", "Key copy", "Spot 3"));
}

TEST_F(BuildingLights, APaneKeepsItsSettingOfALightWhenAnEarlierOneIsDeleted) {
    openScene("pane = [{set = ['light.1.intensity=3']}]\nobject = [{shape = 'cube'}]");
    builder.deleteLight();
    const Scene reopened = savedAndReopened();
    const std::vector<Light> lights = paneScene(reopened, reopened.panes[0]).lights;
    EXPECT_EQ(lights.at(0).intensity, 3);
    EXPECT_EQ(lights.at(1).intensity, 1);
}

TEST_F(BuildingLights, ALightThatWouldGiveAPaneTooManyIsRefused) {
    openScene("light = [{}, {}, {}, {}, {}, {}, {}]\npane = [{set = ['light.7.intensity=3']}]");
    builder.addLight(LightType::Point);
    EXPECT_THAT(scene.lights, SizeIs(7));
    EXPECT_THAT(workspace.notice.text, HasSubstr("the limit is 8"));
}

TEST_F(BuildingLights, EachRigLightsASceneOfAnySizeAndPlaceAlikeWithoutClipping) {
    const std::string white = "material.m = {ka = 1, kd = 1}\nobject = [{shape = 'sphere', material = 'm'";
    for (const viewer::LightRig& rig : viewer::lightRigs().first(viewer::lightRigs().size() - 1)) {
        SCOPED_TRACE(rig.label);
        openScene(white + "}]");
        expectOneStep([&] { builder.useLightRig(rig); });
        EXPECT_THAT(scene.lights, Each(::testing::Field(&Light::name, Not(IsEmpty()))));
        EXPECT_EQ(savedAndReopened().lights, scene.lights);
        scene.render.ground = scene.render.shadows = false;
        const Image picture = pictureOf(scene);
        EXPECT_THAT(brightestLevel(picture), AllOf(::testing::Gt(150), ::testing::Lt(255)));

        openScene(white + ", scale = 0.01, translate = [30, 5, 0]}]");
        builder.useLightRig(rig);
        scene.render.ground = scene.render.shadows = false;
        EXPECT_EQ(pixelsApart(picture, pictureOf(scene), 2), 0U);
    }
}

TEST_F(BuildingLights, ARigShowsAfterTheModernPreset) {
    openScene("object = [{shape = 'sphere'}]");
    viewer::applyPbrPreset(scene);
    expectOneStep([&] { builder.useLightRig(viewer::lightRigs()[0]); });
    EXPECT_THAT(scene.lights, Each(::testing::Field(&Light::enabled, true)));
    EXPECT_LT(scene.environment.intensity.r, 0.5);
    EXPECT_THAT(workspace.notice.text, HasSubstr("environment"));
    viewer::applyPbrPreset(scene);
    EXPECT_EQ(scene.environment.intensity, glm::dvec3{1});
}

TEST_F(BuildingLights, RenamingALightDrawsNoPaneAgain) {
    openScene("object = [{shape = 'cube'}]");
    const auto update = [&] { panes.update({.resolution = {16, 16}}, false); };
    ASSERT_TRUE(eventually([&] {
        update();
        return panes.view(0).hasPicture();
    }));
    const std::size_t revision = panes.view(0).revision();
    scene.lights[1].name = "Window";
    update();
    EXPECT_EQ(panes.view(0).revision(), revision);
    EXPECT_EQ(viewer::lightLabel(panes.view(0).scene(), 1), "Window");
}

TEST_F(BuildingLights, TakingAModelsLightsDropsThePanesSettingsForTheOldOnes) {
    openScene("object = [{shape = 'cube'}]\npane = [{set = ['light.2.enabled=false']}]");
    Model lit = *scene.objects[0].model;
    lit.lights = {Light{}};
    scene.objects[0].model = std::make_shared<const Model>(lit);
    viewer::takeLightsFromModels(scene);
    EXPECT_EQ(scene.lights.size(), 1U);
    EXPECT_THAT(scene.panes.at(0).set, IsEmpty());
}

TEST_F(BuildingLights, ALightThatWasOffStaysOffInTheClassicPane) {
    openScene("object = [{shape = 'sphere'}]");
    scene.lights[1].enabled = false;
    const std::vector<Light> before = scene.lights;
    viewer::comparePbrWithBlinnPhong(scene);
    EXPECT_EQ(paneScene(scene, scene.panes[0]).lights, before);
}

} // namespace
} // namespace shadelab::tests
