#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/recovery.hpp"
#include "viewer/document/workspace.hpp"

#include <shadelab/io/scene_file.hpp>

#include <future>
#include <set>

namespace shadelab::tests {
namespace {

class OpenModel : public ::testing::Test {
protected:
    void SetUp() override {
        folder.write("m.mtl", "newmtl m\n# mine\nKa 0.1 0.1 0.1\nKd 1 0 0\n");
        workspace.open({.input = folder.write("m.obj", triangle)});
        awaitLoad();
        ASSERT_EQ(workspace.opened, 1);
    }

    /// Until a load has started and ended.
    void awaitLoad() {
        ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    }
    Material& material() { return workspace.scene.materials.at("m"); }
    void edit(double shininess) {
        material().shininess = shininess;
        workspace.history.commit(workspace.scene);
    }
    [[nodiscard]] std::size_t triangles() const { return triangleCount(*workspace.scene.objects.at(0).model); }

    std::string triangle = "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    Scratch folder;
    viewer::Workspace workspace;
};

TEST_F(OpenModel, WhatIsNotDrawnIsAnnouncedOnOpening) {
    EXPECT_EQ(workspace.notice.text, "");
    workspace.open({.input = folder.write("curve.obj", triangle + "curv 0 1 1 2\n")});
    awaitLoad();
    EXPECT_EQ(workspace.notice.kind, viewer::Notice::Kind::Warning);
    EXPECT_THAT(workspace.notice.text, HasSubstr("curve.obj"));
}

TEST_F(OpenModel, AnEditThatNamesAMissingFileChangesNothing) {
    const Scene before = workspace.scene;
    workspace.editAndLoad("a", [&](Scene& scene) { scene.materials.at("m").maps.diffuse.file = folder / "no.png"; });
    awaitLoad();
    EXPECT_THAT(workspace.notice.text, HasSubstr("no.png"));
    EXPECT_EQ(workspace.scene, before);
}

TEST_F(OpenModel, UndoAndRedoStepThroughEditsAndLeaveTheCamera) {
    edit(10);
    workspace.scene.camera.fov = 60;
    edit(20);
    workspace.history.undo(workspace.scene);
    EXPECT_EQ(material().shininess, 10);
    workspace.history.undo(workspace.scene);
    EXPECT_FALSE(workspace.hasUnsavedEdits());
    EXPECT_EQ(workspace.scene.camera.fov, 60);
    workspace.history.redo(workspace.scene);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
}

TEST_F(OpenModel, EachStepOfTheHistoryKnowsWhetherItIsSaved) {
    edit(10);
    workspace.save(folder / "s.toml");
    workspace.history.undo(workspace.scene);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    workspace.history.redo(workspace.scene);
    EXPECT_FALSE(workspace.hasUnsavedEdits());
    edit(20);
    edit(10);
    EXPECT_TRUE(workspace.hasUnsavedEdits()) << "an edit is an edit, whatever value it leads to";
}

TEST_F(OpenModel, SavingMaterialsLeavesOnlyTheOtherEditsUnsaved) {
    edit(10);
    workspace.scene.lights.clear();
    ASSERT_TRUE(workspace.saveMaterials());
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    workspace.history.undo(workspace.scene);
    EXPECT_FALSE(workspace.hasUnsavedEdits());
    workspace.history.undo(workspace.scene);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
}

TEST_F(OpenModel, MovingALessonsSliderNeedsNoConfirmationButOtherEditsDo) {
    workspace.open({.input = "lesson:lost-highlight"});
    awaitLoad();
    const auto change = [&](bool bySlider) {
        workspace.scene.materials.begin()->second.shininess += 1;
        if (bySlider) workspace.history.markSliderMoved();
        workspace.history.commit(workspace.scene);
        return workspace.shouldConfirmDiscard();
    };
    EXPECT_FALSE(change(true));
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    EXPECT_TRUE(change(false));
    EXPECT_TRUE(change(true));
}

TEST_F(OpenModel, ADamagedOrCancelledFileLeavesTheSceneAndItsEdits) {
    edit(10);
    const Scene before = workspace.scene;
    workspace.open(
        {.input = folder.write("bad.ply", "ply\nformat binary_little_endian 1.0\nelement vertex 999999999\n")});
    awaitLoad();
    EXPECT_THAT(workspace.notice.text, HasSubstr("bad.ply"));
    workspace.open({.input = "sample:/goblet.obj"});
    workspace.cancelLoading();
    EXPECT_FALSE(workspace.isLoading());
    workspace.update();
    EXPECT_EQ(workspace.scene, before);
}

TEST_F(OpenModel, CancellingDoesNotWaitForTheLoadingThread) {
    std::promise<void> release;
    workspace.editAndLoad("stuck", [released = release.get_future().share()](Scene& scene) {
        released.wait();
        scene.lights.clear();
    });
    workspace.cancelLoading();
    workspace.open({.input = "sample:/die.obj"});
    awaitLoad();
    EXPECT_EQ(workspace.opened, 2);
    release.set_value();
    EXPECT_FALSE(workspace.update());
    EXPECT_THAT(workspace.scene.lights, Not(IsEmpty()));
}

TEST_F(OpenModel, ASavedFileIsReloadedAndEditsAndCameraStay) {
    edit(10);
    workspace.scene.camera.fov = 60;
    folder.write("m.mtl", "newmtl m\nKd 0 1 0\n");
    awaitLoad();
    EXPECT_EQ(material().kd, glm::dvec3(0, 1, 0));
    EXPECT_EQ(material().shininess, 10);
    EXPECT_EQ(workspace.scene.camera.fov, 60);
}

TEST_F(OpenModel, AHalfWrittenOrDeletedFileLeavesTheLastGoodScene) {
    folder.write("m.obj", triangle + "v 1 1");
    awaitLoad();
    EXPECT_THAT(workspace.notice.text, HasSubstr("m.obj:7"));
    std::filesystem::remove(folder / "m.obj");
    awaitLoad();
    EXPECT_EQ(triangles(), 1U);
    folder.write("m.obj", triangle + "f 3 2 1\n");
    awaitLoad();
    EXPECT_EQ(triangles(), 2U);
}

TEST_F(OpenModel, AFailedSaveKeepsTheEditsUnsaved) {
    edit(10);
    EXPECT_FALSE(workspace.save(folder / "gone/s.toml"));
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    EXPECT_TRUE(workspace.save(folder / "s.toml"));
    EXPECT_FALSE(workspace.hasUnsavedEdits());
}

TEST_F(OpenModel, EditsSurviveTheSceneFileChangingUnderThem) {
    workspace.save(folder / "s.toml");
    edit(10);
    folder.write("s.toml", "[material.m]\nshininess = 99\n[[object]]\nfile = 'm.obj'");
    awaitLoad();
    EXPECT_EQ(material().shininess, 99);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    workspace.history.undo(workspace.scene);
    EXPECT_EQ(material().shininess, 10);
}

TEST_F(OpenModel, MaterialsAreSavedBackToTheirMtl) {
    material().kd = {0, 0.5, 1};
    EXPECT_TRUE(workspace.saveMaterials());
    EXPECT_EQ(folder.read("m.mtl"), "newmtl m\n# mine\nKa 0.1 0.1 0.1\nKd 0 0.5 1\n");
    EXPECT_FALSE(workspace.hasUnsavedEdits());
}

TEST_F(OpenModel, UnsavedEditsAreOfferedOnceTheirWindowHasGone) {
    const Path state = folder / "state";
    edit(77);
    {
        viewer::Recovery running{state};
        running.update(workspace);
        EXPECT_EQ(viewer::Recovery{state}.offer(), nullptr);
    }
    viewer::Recovery next{state};
    ASSERT_NE(next.offer(), nullptr);
    EXPECT_EQ(next.offer()->source, folder / "m.obj");
    EXPECT_EQ(loadScene(next.offer()->file).scene.materials.at("m").shininess, 77);
    edit(1);
    next.restore(workspace);
    awaitLoad();
    EXPECT_EQ(material().shininess, 77);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    next.update(workspace);
    ASSERT_TRUE(workspace.save(folder / "s.toml"));
    next.update(workspace);
    EXPECT_TRUE(std::filesystem::is_empty(state));
}

TEST_F(OpenModel, AModelWithNoLibraryGetsOne) {
    for (const char* head :
         {"", "usemtl named\r\n", "usemtl (null)\n", "usemtl a\\b\n", "mtllib gone.mtl\nusemtl named\n"}) {
        Scratch own;
        const Path obj = own.write("bare #a.obj", head + std::string{"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"});
        workspace.open({.input = obj});
        awaitLoad();
        workspace.scene.materials.begin()->second.kd = {0.25, 0.5, 1};
        ASSERT_TRUE(workspace.saveMaterials()) << workspace.notice.text;
        const Scene again = loadScene(obj).scene;
        ASSERT_THAT(again.materials, SizeIs(1));
        EXPECT_THAT(again.materials.begin()->second.kd, isNear({0.25, 0.5, 1})) << head;
    }
}

TEST_F(OpenModel, AnEditMadeWhileASkyLoadsIsKept) {
    const Path sky = folder.write("sky.png", pngOf(2, {{9, 9, 9, 255}, {9, 9, 9, 255}}));
    workspace.editAndLoad(sky, [sky](Scene& scene) { scene.environment.map = sky; });
    edit(77);
    awaitLoad();
    EXPECT_EQ(material().shininess, 77);
    EXPECT_TRUE(workspace.scene.skies.contains(sky));
}

TEST_F(OpenModel, AFileThatIsSavedWhileItLoadsIsReloaded) {
    workspace.open({.input = folder.write("other.obj", triangle)});
    ASSERT_TRUE(eventually([&] { return workspace.loadingProgress() > 0.9F; })); // it is read, but not yet taken in
    folder.write("other.obj", triangle + "f 3 2 1\n");
    awaitLoad();
    EXPECT_EQ(triangles(), 1U);
    awaitLoad();
    EXPECT_EQ(triangles(), 2U);
}

TEST_F(OpenModel, AReflectionReloadsWhenItsIncludeIsCreatedOrChanged) {
    const Path reflection = folder.write("r.glsl", "#include \"shared.glsl\"\nSlReflectance reflection(SlMaterial m, "
                                                   "vec3 n, vec3 l, vec3 v) { return matt(n); }");
    workspace.open({.input = folder / "m.obj", .mode = reflection.string()});
    awaitLoad();
    for (const char* text : {"// created", "// and then changed"}) {
        const auto before = workspace.scene.reflections.at(reflection);
        folder.write("shared.glsl", text);
        awaitLoad();
        EXPECT_NE(workspace.scene.reflections.at(reflection), before);
    }
}

TEST_F(OpenModel, ASceneThatFailedToReloadIsTriedAgainOnceItsMissingFileIsThere) {
    workspace.save(folder / "s.toml");
    folder.write("s.toml", "[[object]]\nfile = 'later.obj'");
    awaitLoad();
    ASSERT_TRUE(workspace.notice.isError());
    folder.write("later.obj", triangle + "f 3 2 1\n");
    awaitLoad();
    EXPECT_EQ(triangles(), 2U);
}

TEST_F(OpenModel, ASceneFileThatFailedToReloadCountsAsChanged) {
    workspace.save(folder / "s.toml");
    EXPECT_FALSE(workspace.sceneFileHasChanged());
    folder.write("s.toml", "[[object]]\nfile = 'm.obj'\nscal = 2");
    EXPECT_TRUE(workspace.sceneFileHasChanged());
    awaitLoad();
    EXPECT_TRUE(workspace.sceneFileHasChanged());
    folder.write("s.toml", "[[object]]\nfile = 'm.obj'\nscale = 2");
    awaitLoad();
    EXPECT_FALSE(workspace.sceneFileHasChanged());
}

TEST_F(OpenModel, AnMtlThatFailedToReloadIsNotSavedOver) {
    edit(10);
    const std::string theirs = "newmtl m\nKd 0 0 1\nmap_Kd not-yet.png\n";
    folder.write("m.mtl", theirs);
    awaitLoad();
    EXPECT_FALSE(workspace.saveMaterials());
    EXPECT_EQ(folder.read("m.mtl"), theirs);
}

TEST_F(OpenModel, AReloadLeavesTheRecoveryCopyOfTheEditsThatItDisplaces) {
    const Path state = folder / "state";
    viewer::Recovery recovery{state};
    const auto comesToKeep = [&](const std::set<double>& wanted) {
        return eventually([&] {
            recovery.update(workspace);
            std::set<double> kept;
            for (const auto& entry : std::filesystem::directory_iterator{state}) {
                if (entry.path().extension() == ".toml")
                    kept.insert(loadScene(entry.path()).scene.materials.at("m").shininess);
            }
            return kept == wanted;
        });
    };
    workspace.save(folder / "s.toml");
    edit(10);
    ASSERT_TRUE(comesToKeep({10}));
    folder.write("s.toml", "[material.m]\nshininess = 99\n[[object]]\nfile = 'm.obj'");
    awaitLoad();
    edit(20);
    EXPECT_TRUE(comesToKeep({10, 20}));
    workspace.save(folder / "s.toml");
    EXPECT_TRUE(comesToKeep({}));
}

} // namespace
} // namespace shadelab::tests
