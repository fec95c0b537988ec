#include "app/building_fixture.hpp"

namespace shadelab::tests {
namespace {

class ObjectsTab : public BuildingFixture {
protected:
    void openCubes(int count) {
        std::string text = "material.gold.kd = [1, 0.8, 0]\n";
        for (int i = 0; i < count; ++i)
            text += fmt::format("[[object]]\nshape = 'cube'\ntranslate = [{}, 0, 0]\n", 2 * i);
        openScene(text);
        frame();
        frame();
    }
};

TEST_F(ObjectsTab, ItsButtonsAddDuplicateAndDelete) {
    openCubes(1);
    click("Add...");
    expectOneStep([&] { click("Torus"); });
    expectOneStep([&] { click("Duplicate"); });
    EXPECT_EQ(scene.objects.at(2).shape, Shape::Torus);
    for (int i = 0; i < 3; ++i) expectOneStep([&] { click("Delete"); });
    EXPECT_THAT(scene.objects, IsEmpty());
    click("Add...");
    click("Model...");
    EXPECT_EQ(requests.file.value().kind, viewer::FileRequest::Kind::Model);
}

TEST_F(ObjectsTab, ALongListShowsOnlyTheRowsAroundTheSelectionAndTheTabDoesNotScroll) {
    openCubes(200);
    selection.object = 150;
    frame();
    frame();
    EXPECT_FALSE(has("select object 0"));
    click("object 150 is on");
    EXPECT_FALSE(scene.objects[150].visible);
    click("select object 149");
    EXPECT_EQ(selection.object, 149U);
    EXPECT_EQ(scrollRange, 0);
}

TEST_F(ObjectsTab, ItChoosesTheToolAndTheMaterial) {
    openCubes(2);
    click("Rotate");
    EXPECT_EQ(selection.tool, viewer::TransformTool::Rotate);
    click("material");
    expectOneStep([&] { click("material gold"); });
    EXPECT_EQ(scene.objects[0].material, "gold");
    click("material");
    expectOneStep([&] { click("New material"); });
    EXPECT_EQ(scene.materials.at("cube").kd, scene.materials.at("gold").kd);
    EXPECT_EQ(scene.objects[1].material, "");
}

TEST_F(ObjectsTab, MovingAnObjectLeavesAnAutomaticCameraStill) {
    openCubes(1);
    const glm::dvec3 eye = panes.viewpoint().position;
    const glm::vec2 box = on(control("translate x"));
    expectOneStep([&] { drag(box, box + glm::vec2{60, 0}); });
    EXPECT_GT(scene.objects[0].translate.x, 0.1);
    EXPECT_THAT(panes.viewpoint().position, isNear(eye, 0.01));
}

} // namespace
} // namespace shadelab::tests
