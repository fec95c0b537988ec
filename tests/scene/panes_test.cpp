#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/panes.hpp>

namespace shadelab::tests {
namespace {

class PaneSettings : public Drawing {
protected:
    PaneSettings() {
        folder.write("in/toon.glsl", readText("sample:/toon.glsl"));
        folder.write("in/one.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
        folder.write("in/two.obj", "mtllib gone.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 4 3");
        loaded = loadScene(folder.write("in/s.toml", R"(
            render.resolution = [32, 32]
            object = [{file = "one.obj"}]
            pane = [{set = ["render.reflection=toon.glsl", "reflection.bands=1"]}, {set = ["object.0.file=two.obj"]},
                    {mode = "phong", set = ["render.shading=gouraud"]}])"));
    }

    Scratch folder;
    LoadedScene loaded;
};

TEST_F(PaneSettings, NameTheLabel) {
    EXPECT_EQ(paneLabel(loaded.scene, loaded.scene.panes[0]), "toon.glsl");
    EXPECT_EQ(paneLabel(loaded.scene, loaded.scene.panes[2]), "gouraud");
}

TEST_F(PaneSettings, BringTheirFilesFromBesideTheScene) {
    const Scene& scene = loaded.scene;
    const Scene toon = changed(scene, {"render.reflection=sample:/toon.glsl", "reflection.bands=1"});
    EXPECT_EQ(pixelsApart(draw(paneScene(scene, scene.panes[0])), draw(toon)), 0U);
    EXPECT_EQ(triangleCount(*paneScene(scene, scene.panes[1]).objects[0].model), 2U);
    EXPECT_THAT(loaded.warnings, ElementsAre(HasSubstr("gone.mtl")));
    EXPECT_THAT(filesOf(scene), AllOf(Contains(folder / "in/two.obj"), Contains(folder / "in/toon.glsl")));
}

TEST_F(PaneSettings, KeepTheirFilesWhenSavedElsewhere) {
    saveScene(folder / "s.toml", loaded.scene);
    EXPECT_THAT(readText(folder / "s.toml"), AllOf(HasSubstr("reflection=in/toon.glsl"), HasSubstr("file=in/two.obj")));
    EXPECT_THAT(loadScene(folder / "s.toml").scene.paneModels, SizeIs(1));
}

TEST_F(PaneSettings, GiveWayToAModeThatIsChosenLater) {
    Pane pane = loaded.scene.panes[2];
    setPaneMode(pane, {.shading = Shading::Flat, .reflection = Reflection::Phong});
    EXPECT_EQ(paneLabel(loaded.scene, pane), "flat");
}

} // namespace
} // namespace shadelab::tests
