#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class ShownPanes : public Drawing {
protected:
    ShownPanes() { workspace.scene = sceneOf("material.m = {}\nobject = [{shape = 'sphere', material = 'm'}]"); }

    void update() {
        panes.update({.resolution = {32, 32}}, false);
        probe.update();
    }

    viewer::Workspace workspace;
    viewer::PaneSet panes{workspace, pipeline};
    viewer::PixelProbe probe{workspace, pipeline, panes};
};

TEST_F(ShownPanes, OverridesAreParsedOnceAndAppliedOncePerChange) {
    for (int i = 0; i < 1000; ++i) workspace.scene.materials[fmt::format("m{}", i)];
    viewer::comparePbrWithBlinnPhong(workspace.scene);
    for (int frame = 0; frame < 3; ++frame) update();
    EXPECT_EQ(panes.statistics().parses, 2U);
    EXPECT_EQ(panes.statistics().applications, 2U);
    EXPECT_GT(panes.overrides()[0].pane().set.size(), 2000U);
    EXPECT_EQ(panes.overrides()[0].unresolvedCount(), 6U) << "no material's setting is looked up by name again";

    workspace.scene.camera.fov = 50;
    update();
    EXPECT_EQ(panes.statistics().parses, 2U);
    EXPECT_EQ(panes.statistics().applications, 4U);

    workspace.scene.panes[1].set = {"material.m.ke=1"};
    update();
    EXPECT_EQ(panes.statistics().parses, 3U);
    EXPECT_EQ(workspace.notice.text, "");
}

TEST_F(ShownPanes, WhatIsRememberedFollowsEachEdit) {
    const auto settle = [&] {
        ASSERT_TRUE(eventually([&] {
            update();
            return !panes.view(0).isCompiling() && !panes.view(0).isPreview();
        }));
    };
    int computed = 0;
    const auto ask = [&] { return panes.remembered("question", [&] { return std::to_string(++computed); }); };
    settle();
    EXPECT_EQ(ask(), "1");
    update();
    EXPECT_EQ(ask(), "1");
    EXPECT_NEAR(panes.bounds().center().x, 0, 1e-6);

    workspace.scene.objects[0].translate.x = 5;
    settle();
    EXPECT_EQ(ask(), "2");
    EXPECT_NEAR(panes.bounds().center().x, 5, 1e-6);
    workspace.scene.camera.target = glm::dvec3{1, 2, 3};
    EXPECT_EQ(panes.viewpoint().target, glm::dvec3(1, 2, 3)) << "a drag moves the camera more than once in a frame";
}

TEST_F(ShownPanes, TheBackdropReplacesOnlyTheDefaultBackground) {
    const auto cornerLevel = [&] {
        for (int frame = 0; frame < 2; ++frame) update();
        return panes.view(0).image().pixel(0, 0)[0];
    };
    workspace.backdrop = glm::dvec3{0.4};
    EXPECT_EQ(cornerLevel(), 102);
    EXPECT_EQ(workspace.scene.render.background, RenderSettings{}.background);
    workspace.scene.render.background = glm::dvec3{0};
    EXPECT_EQ(cornerLevel(), 0);
}

TEST_F(ShownPanes, ATracedPanesProbeGetsItsIndirectLightFromAnotherThread) {
    workspace.scene = changed(workspace.scene, {"render.shading=traced", "trace.samples=4", "render.ground=true"});
    ASSERT_TRUE(eventually([&] {
        update();
        return panes.view(0).samples() == 4;
    }));
    probe.select(probe.probeAt(0, {0.5F, 0.5F}));
    EXPECT_TRUE(probe.pixel()->lacksTracedLight);
    ASSERT_TRUE(eventually([&] {
        update();
        return !probe.pixel()->lacksTracedLight;
    }));
    const render::Probe expected = pipeline.probe(panes.view(0).scene(), {16, 16});
    EXPECT_EQ(probe.pixel()->probe.color, expected.color);
    EXPECT_EQ(probe.pixel()->probe.indirect, expected.indirect);
    EXPECT_FALSE(probe.isTracing());
}

} // namespace
} // namespace shadelab::tests
