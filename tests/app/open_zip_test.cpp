#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/recovery.hpp"
#include "viewer/document/workspace.hpp"

#include <shadelab/io/scene_file.hpp>
#include <shadelab/io/zip/zip_writer.hpp>

namespace shadelab::tests {
namespace {

class OpenZip : public ::testing::Test {
protected:
    void SetUp() override {
        workspace.open({.input = writeZip("Kd 1 0 0")});
        awaitLoad();
        ASSERT_EQ(workspace.opened, 1);
    }

    Path writeZip(const std::string& statements) {
        return folder.write(
            "a.zip", zip::encodeZip({{"in/m.mtl", "newmtl m\n" + statements},
                                     {"in/m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"}}));
    }
    void awaitLoad() {
        ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    }
    Material& material() { return workspace.scene.materials.at("m"); }

    Scratch folder;
    viewer::Workspace workspace;
};

TEST_F(OpenZip, IsReloadedWhenItChangesEvenThroughASavedScene) {
    writeZip("Kd 0 1 0 # a change of size");
    awaitLoad();
    EXPECT_EQ(material().kd, glm::dvec3(0, 1, 0));
    ASSERT_TRUE(workspace.save(folder / "s.toml"));
    writeZip("Kd 0 0 1");
    awaitLoad();
    EXPECT_EQ(material().kd, glm::dvec3(0, 0, 1));
}

TEST_F(OpenZip, EditsAreRecoveredButNeverSavedIntoIt) {
    material().shininess = 77;
    workspace.history.commit(workspace.scene);
    EXPECT_FALSE(workspace.sceneFile());
    EXPECT_FALSE(workspace.saveMaterials());
    EXPECT_THAT(workspace.notice.text, HasSubstr("a.zip/in/m.mtl is inside a zip"));

    viewer::Recovery{folder / "state"}.update(workspace);
    const viewer::Recovery next{folder / "state"};
    ASSERT_NE(next.offer(), nullptr);
    EXPECT_THAT(readFile(next.offer()->file), HasSubstr("file = \"../a.zip/in/m.obj\""));
    EXPECT_EQ(loadScene(next.offer()->file).scene.materials.at("m").shininess, 77);
}

} // namespace
} // namespace shadelab::tests
