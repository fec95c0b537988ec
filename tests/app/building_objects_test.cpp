#include "app/building_fixture.hpp"
#include "viewer/document/object_materials.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/viewport/pixel_probe.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/panes.hpp>

namespace shadelab::tests {
namespace {

class BuildingObjects : public BuildingFixture {
protected:
    [[nodiscard]] Material& materialOf(std::size_t object) const {
        return scene.materials.at(viewer::firstMaterialOf(scene.objects.at(object)));
    }

    void openRedAndBlue(const std::string& rest = "") {
        writeModel("red", "1 0 0");
        writeModel("blue", "0 0 1");
        openScene("object = [{file = 'red.obj'}, {file = 'blue.obj', translate = [2, 0, 0]}]\n" + rest);
    }

    void expectInView(std::size_t object) const {
        const Viewpoint view = panes.viewpoint();
        for (const glm::dvec3& corner : boxOf(object).corners()) {
            const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{corner, 1};
            EXPECT_LT(std::max({std::abs(clip.x), std::abs(clip.y), std::abs(clip.z)}), clip.w);
        }
    }

    void expectClearOfTheOthers(std::size_t object) const {
        for (std::size_t other = 0; other < object; ++other) {
            const glm::dvec3 overlap =
                glm::min(boxOf(object).max, boxOf(other).max) - glm::max(boxOf(object).min, boxOf(other).min);
            EXPECT_LT(std::min(overlap.x, overlap.z), 0) << object << " and " << other;
        }
    }
};

TEST_F(BuildingObjects, EachShapeStandsBesideTheRestOnTheirFloorAndIsSelectedAndInView) {
    openScene("object = [{shape = 'cube', scale = 300, translate = [5000, 70, 0]}]");
    for (std::size_t i = 1; i <= viewer::shapeLabels.size(); ++i) {
        expectOneStep([&] { builder.addShape(static_cast<Shape>(i - 1)); });
        EXPECT_EQ(selection.object, i);
        EXPECT_EQ(selection.material, scene.objects[i].material);
        EXPECT_THAT(scene.materials, SizeIs(i + 1));
        EXPECT_NEAR(boxOf(i).min.y, -80, 0.1);
        EXPECT_NEAR(viewer::longestSide(boxOf(i)), 180, 10);
        expectClearOfTheOthers(i);
        expectInView(i);
    }
}

TEST_F(BuildingObjects, AShapeStandsOnALargeFloorAndIsNotSizedToIt) {
    openScene("object = [{shape = 'plane', scale = 50}, {shape = 'cube', translate = [0, 1, 0]}]");
    builder.addShape(Shape::Sphere);
    EXPECT_NEAR(boxOf(2).min.y, 0, 1e-3);
    EXPECT_LT(glm::length(boxOf(2).max), 2);
}

TEST_F(BuildingObjects, AModelInOtherUnitsIsScaledByAPowerOfTenAndSaysSo) {
    openRedAndBlue();
    expectOneStep([&] { addModel(writeModel("millimetres", "0 1 0", 1500, 90000)); });
    EXPECT_EQ(scene.objects.at(2).scale, glm::dvec3{0.001});
    EXPECT_THAT(workspace.notice.text, HasSubstr("millimetres.obj by 0.001"));
    expectClearOfTheOthers(2);
    expectInView(2);
    addModel(writeModel("similar", "", 3));
    EXPECT_EQ(scene.objects.at(3).scale, glm::dvec3{1});
}

TEST_F(BuildingObjects, AFailedLoadChangesNothing) {
    openRedAndBlue();
    const Scene before = scene;
    for (const Path& file : {folder.write("bad.obj", "f 1 2 3\n"), folder / "missing.obj", folder / "s.toml"}) {
        addModel(file);
        EXPECT_TRUE(workspace.notice.isError());
        EXPECT_THAT(workspace.notice.text, HasSubstr(file.filename().string()));
        replaceModel(file);
    }
    EXPECT_TRUE(scene == before);
    EXPECT_FALSE(workspace.history.canUndo());
}

TEST_F(BuildingObjects, AModelIsAddedFromAZipToABareModel) {
    workspace.open({.input = writeModel("red", "1 0 0")});
    finishLoading();
    exportScene(loadScene(writeModel("blue", "0 0 1")).scene, folder / "packed.zip");
    addModel(folder / "packed.zip/models/blue.obj");
    ASSERT_THAT(scene.objects, SizeIs(2)) << workspace.notice.text;
    EXPECT_EQ(pixelsApart(pictureOf(scene), pictureOf(savedAndReopened())), 0U);
}

TEST_F(BuildingObjects, AMaterialKeepsItsEditsAndSettingsWhenItsNameChanges) {
    openRedAndBlue("view.slider = 'material.default (2).ks'\npane = [{set = ['material.default.ke=1', "
                   "'material.default (2).ke=0.5', 'object.1.normals=smooth']}]");
    materialOf(1).shininess = 77;
    expectOneStep([&] { builder.deleteObject(); });
    EXPECT_THAT(materialNames(scene), ElementsAre("default"));
    for (const Scene& each : {scene, savedAndReopened()}) {
        const Scene shown = paneScene(each, each.panes[0]);
        EXPECT_EQ(shown.materials.at("default").kd, glm::dvec3(0, 0, 1));
        EXPECT_EQ(shown.materials.at("default").shininess, 77);
        EXPECT_EQ(shown.materials.at("default").ke, glm::dvec3{0.5});
        EXPECT_EQ(shown.objects[0].normals.source, NormalSource::Smooth);
        EXPECT_EQ(each.view.slider, R"(material."default".ks)");
    }
    workspace.history.undo(scene);
    EXPECT_EQ(scene.view.slider, "material.default (2).ks");
}

TEST_F(BuildingObjects, SavingMaterialsAfterADeletionWritesTheRightFile) {
    openRedAndBlue();
    materialOf(1).kd = {0, 0.5, 1};
    builder.deleteObject();
    ASSERT_TRUE(workspace.saveMaterials());
    EXPECT_THAT(folder.read("blue.mtl"), HasSubstr("Kd 0 0.5 1"));
    EXPECT_THAT(folder.read("red.mtl"), HasSubstr("Kd 1 0 0"));
    workspace.history.undo(scene);
    EXPECT_EQ(materialOf(0).kd, glm::dvec3(1, 0, 0));
}

TEST_F(BuildingObjects, AnAddedModelDoesNotTakeOverAScenesMaterialOfTheSameName) {
    openScene("material.default.kd = 0.25\nobject = [{shape = 'cube', material = 'default'}]");
    addModel(writeModel("red", "1 0 0"));
    EXPECT_EQ(materialOf(0).kd, glm::dvec3{0.25});
    EXPECT_EQ(materialOf(1).kd, glm::dvec3(1, 0, 0));
}

TEST_F(BuildingObjects, TheSameFileSharesItsMaterialsButTwoFilesWithoutAnyDoNot) {
    writeModel("a");
    openScene("object = [{file = 'a.obj'}]");
    materialOf(0).shininess = 5;
    addModel(folder / "./a.obj");
    addModel(writeModel("b"));
    EXPECT_EQ(scene.objects.at(1).model, scene.objects[0].model);
    EXPECT_EQ(materialOf(1).shininess, 5);
    EXPECT_EQ(materialOf(2).shininess, defaultMaterial().values.shininess);
}

TEST_F(BuildingObjects, DeletingRemovesOnlyTheMaterialsThatLoseTheirLastObject) {
    openScene("material = {spare = {}, shared = {}, own = {back = 'inner'}, inner = {}}\nobject = ["
              "{shape = 'cube', material = 'own'}, {shape = 'cube', material = 'shared'}, "
              "{shape = 'cube', material = 'shared'}]");
    builder.deleteObject();
    builder.deleteObject();
    EXPECT_THAT(materialNames(scene), ElementsAre("shared", "spare"));
}

TEST_F(BuildingObjects, DeletingLeavesTheCameraAndTheModelSpaceLightsWhereTheyWere) {
    openScene("light = [{space = 'model', position = [1, 0, 0]}]\n"
              "object = [{shape = 'cube', scale = 2, translate = [0, 9, 0]}, {shape = 'sphere'}]");
    const glm::dvec3 eye = panes.viewpoint().position;
    builder.deleteObject();
    EXPECT_THAT(panes.viewpoint().position, isNear(eye, 0.01));
    EXPECT_THAT(inWorld(scene, scene.lights[0], panes.viewpoint()).position, isNear({2, 9, 0}));
}

TEST_F(BuildingObjects, TheLastObjectCanBeDeletedAndAnotherAdded) {
    openScene("object = [{shape = 'cube', translate = [100, 0, 0]}]");
    expectOneStep([&] { builder.deleteObject(); });
    EXPECT_THAT(savedAndReopened().objects, IsEmpty());
    builder.deleteObject();
    builder.duplicateObject();
    addModel(writeModel("red", "1 0 0", 500));
    EXPECT_EQ(scene.objects.at(0).scale, glm::dvec3{1});
    expectInView(0);
}

TEST_F(BuildingObjects, UndoTakesBackTheCameraMoveOfAnAdditionButNotTheUsersOwn) {
    openRedAndBlue();
    const Camera opening = scene.camera;
    addModel(writeModel("large", "", 7));
    workspace.history.undo(scene);
    EXPECT_TRUE(scene.camera == opening);
    workspace.history.redo(scene);
    expectInView(2);
    scene.camera.position = glm::dvec3{9};
    workspace.history.undo(scene);
    EXPECT_EQ(scene.camera.position, glm::dvec3{9});
}

TEST_F(BuildingObjects, DeletingAnObjectClosesTheProbe) {
    openRedAndBlue();
    viewer::PixelProbe probe{workspace, pipeline, panes};
    probe.select({.objects = scene.objects});
    probe.update();
    EXPECT_TRUE(probe.pixel());
    builder.deleteObject();
    probe.update();
    EXPECT_FALSE(probe.pixel());
}

TEST_F(BuildingObjects, UndoingADeletionKeepsEachObjectsPose) {
    openScene("object = [{file = 'sample:/tentacle.gltf'}, {file = 'sample:/tentacle.gltf', translate = [3, 0, 0]}]");
    scene.objects[0].time = 0.25;
    builder.deleteObject();
    scene.objects[0].time = 0.5;
    workspace.history.undo(scene);
    EXPECT_EQ(scene.objects[0].time, 0.25);
    EXPECT_EQ(scene.objects.at(1).time, 0.5);
}

TEST_F(BuildingObjects, AFileThatChangedWhileItsObjectWasDeletedIsReloadedOnUndo) {
    openRedAndBlue();
    builder.deleteObject();
    workspace.update();
    folder.write("red.mtl", "newmtl default\nKd 0.5 0.5 0\n");
    workspace.history.undo(scene);
    EXPECT_TRUE(eventually([&] {
        workspace.update();
        return materialOf(0).kd == glm::dvec3{0.5, 0.5, 0};
    }));
}

TEST_F(BuildingObjects, ADuplicateTakesTheFirstFreePlaceBesideItsOriginal) {
    openRedAndBlue();
    for (std::size_t copy = 2; copy < 4; ++copy) {
        selection.object = 0;
        expectOneStep([&] { builder.duplicateObject(); });
        EXPECT_EQ(selection.object, copy);
        EXPECT_EQ(&materialOf(copy), &materialOf(0));
        expectClearOfTheOthers(copy);
        expectInView(copy);
    }
}

TEST_F(BuildingObjects, AReplacementOfAnotherSizeAndPlaceIsLitAsTheOldModelWas) {
    writeModel("small", "1 1 1");
    openScene(R"(light = [{position = [2, 2, 2], direction = [-1, -1, -1], cutoff = 9, attenuation = [0, 0, 0.1]},
                          {space = "model", position = [2, 0, 1], range = 3}]
                 render.shadows = true
                 object = [{file = "small.obj"}])");
    viewer::pinIfAutomatic(scene.camera, panes.viewpoint());
    const Scene before = scene;
    expectOneStep([&] { replaceModel(writeModel("large", "1 1 1", 1000, 7000)); });
    EXPECT_EQ(scene.objects[0].file.filename(), "large.obj");
    EXPECT_EQ(scene.lights[0], before.lights[0]);
    EXPECT_EQ(scene.render, before.render);
    EXPECT_EQ(pixelsApart(pictureOf(before), pictureOf(scene), 1), 0U);
}

TEST_F(BuildingObjects, ARevisionOfAModelKeepsItsPlacementAndItsEditedMaterials) {
    openRedAndBlue();
    selection.object = 1;
    materialOf(1).shininess = 9;
    replaceModel(writeModel("blue2", "0 0 1", 1.1));
    EXPECT_EQ(scene.objects[1].scale, glm::dvec3{1});
    EXPECT_EQ(scene.objects[1].translate, glm::dvec3(2, 0, 0));
    EXPECT_EQ(materialOf(1).shininess, 9);
}

TEST_F(BuildingObjects, AnySequenceOfEditsUndoesAndReopensToTheSamePictures) {
    openRedAndBlue(R"(light = [{space = "model", position = [0, 3, 3]}]
        pane = [{set = ['object.*.file=blue.obj', 'material.default.ke=0.3', 'object.1.material=default']}])");
    const std::array files{folder / "red.obj", folder / "blue.obj", writeModel("plain", "", 40), writeModel("bare")};
    Random random{27};
    const auto anyOf = [&](const auto& list) {
        return list.at(static_cast<std::size_t>(random.below(static_cast<int>(list.size()))));
    };
    const std::array<std::function<void()>, 7> actions{
        [&] { addModel(anyOf(files)); },
        [&] { builder.addShape(Shape::Cube); },
        [&] { builder.duplicateObject(); },
        [&] { builder.deleteObject(); },
        [&] { builder.deleteObject(); },
        [&] { builder.assignNewMaterial(); },
        [&] { replaceModel(writeModel(scene.objects[selection.object].file.stem().string() + "x", "0 1 0")); }};
    for (int step = 0; step < 40; ++step) {
        SCOPED_TRACE(step);
        if (scene.objects.empty()) builder.addShape(Shape::Plane);
        selection.object = static_cast<std::size_t>(random.below(static_cast<int>(scene.objects.size())));
        if (random.chance(0.3)) builder.assignMaterial(anyOf(materialNames(scene)));
        materialOf(selection.object).kd = random.vector(0, 1);
        ASSERT_NO_FATAL_FAILURE(expectOneStep(anyOf(actions)));
        const Scene reopened = savedAndReopened();
        EXPECT_EQ(materialNames(reopened), materialNames(scene));
        EXPECT_EQ(pixelsApart(pictureOf(scene), pictureOf(reopened)), 0U);
        EXPECT_EQ(
            pixelsApart(pictureOf(paneScene(scene, scene.panes[0])), pictureOf(paneScene(reopened, reopened.panes[0]))),
            0U);
    }
}

TEST_F(BuildingObjects, AShapeAddedBesideTheClassicPaneHasItsColourThereToo) {
    openScene("object = [{shape = 'sphere'}]");
    viewer::comparePbrWithBlinnPhong(scene);
    builder.addShape(Shape::Cube);
    const std::string& name = scene.objects.at(1).material;
    const glm::dvec3 classic = paneScene(scene, scene.panes[0]).materials.at(name).kd;
    EXPECT_LT(glm::distance(classic, srgbFromLinear(scene.materials.at(name).kd)), 1e-3);
}

TEST_F(BuildingObjects, AModelThatJoinsALinearSceneHasItsColoursConvertedOnce) {
    openScene("object = [{shape = 'sphere'}]");
    viewer::applyPbrPreset(scene);
    const Path file = writeModel("a", "0.5 0.5 0.5");
    replaceModel(file);
    addModel(file);
    const Scene saved = savedAndReopened();
    ASSERT_EQ(saved.objects.size(), 2U);
    for (const Object& object : saved.objects)
        EXPECT_NEAR(saved.materials.at(object.materialNames.at(0)).kd.r, 0.214, 1e-3);
}

TEST_F(BuildingObjects, AddedObjectsStayInViewInANarrowerPane) {
    openScene("object = [{shape = 'cube'}]");
    for (int i = 0; i < 3; ++i) builder.addShape(Shape::Cube);
    const Viewpoint view = viewpointOf(scene, sceneBounds(scene), 0.7);
    for (const Object& object : scene.objects) {
        const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{object.translate, 1};
        EXPECT_LT(std::abs(clip.x), clip.w);
    }
}

} // namespace
} // namespace shadelab::tests
