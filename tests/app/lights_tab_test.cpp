#include "app/building_fixture.hpp"

namespace shadelab::tests {
namespace {

class LightsTab : public BuildingFixture {
protected:
    void SetUp() override {
        showsLights = true;
        openScene("light = [{}, {position = [0, 0, 3]}, {position = [0, 0, 3], cutoff = 20}]\n"
                  "object = [{shape = 'cube'}]");
        frame();
        frame();
    }
};

TEST_F(LightsTab, OnlyTheRowsOfTheLightsTypeAreShown) {
    const auto rows = [&] { return std::array{has("direction x"), has("quadratic"), has("cutoff")}; };
    EXPECT_THAT(rows(), ElementsAre(true, false, false));
    click("select light 1");
    EXPECT_THAT(rows(), ElementsAre(false, true, false));
    click("select light 2");
    EXPECT_TRUE(has("cutoff") && has("quadratic"));
}

TEST_F(LightsTab, TheCoefficientsAreEditedOneByOneButNeverAllToZero) {
    click("select light 1");
    const glm::vec2 track = on(control("constant"));
    drag(track, track - glm::vec2{300, 0});
    EXPECT_GT(scene.lights[1].attenuation[0], 0);
    expectOneStep([&] { click("quadratic"); });
    drag(track, track - glm::vec2{300, 0});
    EXPECT_EQ(scene.lights[1].attenuation[0], 0);
    EXPECT_EQ(scene.lights[1].attenuation[1], 0);
    EXPECT_GT(scene.lights[1].attenuation[2], 0);
}

TEST_F(LightsTab, TypingANameIsOneStepEvenIfADragEndsIt) {
    click("light name");
    for (const char* letters : {"a##", "%s", "\"光"}) {
        ImGui::GetIO().AddInputCharactersUTF8(letters);
        frame();
    }
    click("intensity", {0.9F, 0.5F});
    EXPECT_EQ(savedAndReopened().lights[0].name, "a##%s\"光");
    ASSERT_NE(scene.lights[0].intensity, 1);
    workspace.history.undo(scene);
    EXPECT_EQ(scene.lights[0].name, "a##%s\"光");
    workspace.history.undo(scene);
    EXPECT_EQ(scene.lights[0].name, "");
}

TEST_F(LightsTab, ItsButtonsSwitchAddDeleteAndReplaceLights) {
    expectOneStep([&] { click("light 1 is on"); });
    EXPECT_FALSE(scene.lights[1].enabled);
    click("Add...");
    expectOneStep([&] { click("Spot light"); });
    click("Solo");
    EXPECT_EQ(scene.view.light, 3);
    for (int i = 0; i < 4; ++i) click("Delete");
    EXPECT_THAT(savedAndReopened().lights, IsEmpty());
    click("Light rig...");
    expectOneStep([&] { click("Headlight"); });
    EXPECT_EQ(scene.lights.at(0).name, "Headlight");
}

TEST_F(LightsTab, TheInnerConeStaysInsideTheCutoffAndADirectionIsNeverZero) {
    scene.lights[2].innerCutoff = 15;
    type("direction x", "0 0 0");
    EXPECT_TRUE(has("A direction cannot be 0 0 0."));
    click("select light 2");
    type("cutoff number", "10");
    EXPECT_EQ(scene.lights[2].innerCutoff, 10);
}

TEST_F(LightsTab, ADefaultLightKeepsItsLabelHoweverItIsEdited) {
    scene.lights = defaultLights();
    frame();
    for (const char* box : {"diffuse r", "specular r", "direction x"}) type(box, "0.1 0.2 0.3");
    EXPECT_EQ(scene.lights[0].name, "Key");
}

} // namespace
} // namespace shadelab::tests
