#include "support/checks.hpp"
#include "support/fbx_writer.hpp"
#include "support/process.hpp"
#include "viewer/document/file_exports.hpp"

#include <shadelab/io/scene_file.hpp>

#include <thread>

namespace shadelab::tests {
namespace {

class OpenFbx : public Drawing {
protected:
    void SetUp() override {
        FbxFile file;
        const std::int64_t node = file.node();
        file.connect(file.mesh({0, 0, 0, 1, 0, 0, 0, 1, 0}, {0, 1, ~2}), node);
        file.connect(file.material("m", {}), node);
        workspace.open({.input = folder.write("a.fbx", file.binary())});
        ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    }

    void finish(const viewer::JobRequest& request) {
        viewer::RenderJob job{runner, request.work};
        while (!job.poll(pipeline)) std::this_thread::yield();
    }

    void saveAs(const Path& output) { finish(viewer::writeBackJob(workspace, {{model, output}})); }
    Material& material() { return workspace.scene.materials.at("m"); }

    Scratch folder;
    Path model = folder / "a.fbx";
    viewer::Workspace workspace;
    viewer::TaskRunner runner;
};

TEST_F(OpenFbx, EditsThatAreWrittenBackCountAsSavedAndCanStillBeUndone) {
    for (const double red : {0.123456789, 0.5}) {
        material().kd.r = red;
        EXPECT_THAT(viewer::writeBackFiles(workspace.scene, true), ElementsAre(model));
        saveAs(model);
        EXPECT_FALSE(workspace.hasUnsavedEdits());
        EXPECT_THAT(viewer::writeBackFiles(workspace.scene, true), IsEmpty());
        EXPECT_NEAR(loadScene(model).scene.materials.at("m").kd.r, red, 1e-6);
        for (int poll = 0; poll < 3; ++poll) EXPECT_FALSE(workspace.update()) << "its own save needs no reload";
    }
    workspace.history.undo(workspace.scene);
    workspace.history.undo(workspace.scene);
    EXPECT_EQ(material().kd.r, 0.8);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
}

TEST_F(OpenFbx, AnEditThatIsLeftOutStaysInTheSceneAsUnsaved) {
    material().kd.r = material().frost = 0.5;
    saveAs(model);
    EXPECT_EQ(material().frost, 0.5);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
    EXPECT_EQ(workspace.notice.kind, viewer::Notice::Kind::Warning);
    EXPECT_THAT(workspace.notice.text, HasSubstr("frost is left out"));
}

TEST_F(OpenFbx, ACopyLeavesTheModelAndItsEditsAsTheyAre) {
    const std::string before = folder.read("a.fbx");
    material().kd.r = 0.5;
    saveAs(folder / "b.fbx");
    EXPECT_EQ(folder.read("a.fbx"), before);
    EXPECT_EQ(loadScene(folder / "b.fbx").scene.materials.at("m").kd.r, 0.5);
    EXPECT_TRUE(workspace.hasUnsavedEdits());
}

TEST_F(OpenFbx, AnExportNeitherSuggestsNorReplacesANeighboursFile) {
    folder.write("a.mtl", "theirs");
    folder.write("a.export.obj", "theirs");
    EXPECT_EQ(viewer::unusedExportPath(model, ".mtl"), folder / "a.export-2.mtl");
    finish(viewer::exportJob(workspace, folder / "a.obj", {}));
    EXPECT_EQ(folder.read("a.mtl"), "theirs");
    EXPECT_THAT(folder.read("a-2.mtl"), HasSubstr("newmtl m"));
}

} // namespace
} // namespace shadelab::tests
