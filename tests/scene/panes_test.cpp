#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/pane_overrides.hpp>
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

TEST(PaneOverrides, ResolvedSettingsGiveWhatSetGives) {
    const Scene scene = sceneOf("material = {a = {}, 'b.c' = {roughness = 0.5}}");
    const Pane pane{.set = {"material.*.kd=0.1", "material.a.kd=1,0,0", "material.\"b.c\".roughness=",
                            "material.a.back=added", "material.added.ks=1", "light.*.enabled=false"}};
    const PaneOverrides overrides{pane};
    EXPECT_EQ(overrides.applyTo(scene), changed(scene, pane.set));
    EXPECT_EQ(overrides.unresolvedCount(), 1U);
    EXPECT_TRUE(overrides.setsKey("material.a.back"));
    EXPECT_TRUE(overrides.setsKey("light.2.enabled"));
    EXPECT_FALSE(overrides.setsKey("material.a.ks"));
}

TEST(PaneOverrides, AMistakeIsReportedWithItsSetting) {
    const Scene scene = sceneOf("material.a = {}");
    for (const char* setting : {"material.b.kd=1", "material.a.kq=1", "material.a.opacity=7", "material.kd=1", "kd"})
        EXPECT_THAT(refusal([&] { paneScene(scene, {.set = {setting}}); }), ::testing::StartsWith(setting));
}

} // namespace
} // namespace shadelab::tests
