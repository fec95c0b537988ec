#include "app/headless_ui.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/panels/probe_card.hpp"
#include "viewer/panels/side_panel.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

/// The right side of a window of 1280x720.
class MaterialEditing : public HeadlessUi {
protected:
    void open(const std::string& text) {
        openScene("object = [{shape = 'sphere', material = 'm'}]\n" + text);
        ASSERT_TRUE(eventually([&] {
            panes.update({.resolution = {32, 32}}, false);
            return panes.view(0).hasPicture();
        }));
        frame();
    }

    void show() override {
        viewer::Rect panel{{920, 28}, {1280, 720}};
        panel.max.y -= viewer::showProbeCard(probe, panes, selection.light, panel, false);
        sidePanel.show(panel);
        panelBottom = panel.max.y;
    }

    Material& material() { return workspace.scene.materials.at("m"); }

    render::Pipeline pipeline;
    viewer::Selection selection;
    viewer::LightTools lightTools;
    viewer::DialogRequests requests;
    viewer::PaneSet panes{workspace, pipeline};
    viewer::PixelProbe probe{workspace, pipeline, panes};
    viewer::SidePanel sidePanel{workspace, panes, selection, lightTools, requests};
    float panelBottom = 0;
};

TEST_F(MaterialEditing, TheCoefficientsAndTheProbeShowAtOnceInFour) {
    open("view.layout = 'four'\npane = [{mode = 'ggx'}]\nmaterial.m.ks = 1");
    probe.select(probe.probeAt(0, {0.5F, 0.5F}));
    for (int i = 0; i < 2; ++i) frame();
    EXPECT_TRUE(has("red"));
    for (const char* name : {"ka", "kd", "ks", "shininess", "roughness", "metallic"})
        EXPECT_LE(control(name).max.y, panelBottom) << name;
}

TEST_F(MaterialEditing, TheFirstTouchOfKsGivesAHighlightAndLaterOnesKeepTheShininess) {
    open("material.m = {}");
    click("ks");
    EXPECT_GT(material().ks.r, 0.4);
    EXPECT_EQ(material().shininess, 32);
    material().shininess = 1;
    click("ks", {0.8F, 0.5F});
    EXPECT_EQ(material().shininess, 1);
}

TEST_F(MaterialEditing, AChosenShininessOutlivesTheFirstTouchOfKs) {
    open("material.m.shininess = 200");
    type("ks r", "0.5");
    EXPECT_EQ(material().ks, glm::dvec3(0.5, 0, 0));
    EXPECT_EQ(material().shininess, 200);
}

TEST_F(MaterialEditing, ALongListOfMaterialsCanBeSearched) {
    std::string materials = "material.m = {}\nmaterial.'100% Wool' = {}\n";
    for (int i = 0; i < 40; ++i) materials += fmt::format("material.paint{} = {{}}\n", i);
    open(materials);
    click("material");
    type("search", "% w");
    EXPECT_FALSE(has("paint0"));
    click("100% Wool");
    EXPECT_EQ(selection.material, "100% Wool");
    EXPECT_FALSE(has("search"));
}

TEST_F(MaterialEditing, UnderGgxAModelsOwnRoughnessIsLiveAndOutlivesAnEditOfTheShininess) {
    open("render.reflection = 'ggx'\nmaterial.m.shininess = 30");
    material().authoredRoughness = {0.5, 30};
    for (int i = 0; i < 2; ++i) panes.update({.resolution = {32, 32}}, false);
    frame();
    EXPECT_TRUE(has("shininess is inactive"));
    EXPECT_FALSE(has("roughness is given"));
    type("shininess number", "31");
    EXPECT_EQ(material().roughness, 0.5);
}

TEST_F(MaterialEditing, TheClassicPaneBesideTheModernOneFollowsAnEdit) {
    open("material.m.kd = [0.8, 0.4, 0.2]");
    viewer::comparePbrWithBlinnPhong(workspace.scene);
    type("kd r", "0.214 0 1");
    const glm::dvec3 shown = panes.overrides()[0].applyTo(workspace.scene).materials.at("m").kd;
    EXPECT_LT(glm::distance(shown, {0.5, 0, 1}), 1e-3);
}

TEST_F(MaterialEditing, APresetIsConvertedForALinearScene) {
    open("render.srgb = true\nmaterial.m = {}");
    click("preset");
    click("Brass");
    EXPECT_NEAR(material().kd.r, 0.5705, 1e-4);
}

} // namespace
} // namespace shadelab::tests
