#include "app/headless_ui.hpp"
#include "viewer/panels/pane_header.hpp"
#include "viewer/panels/pane_mode.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class PaneHeaders : public HeadlessUi {
protected:
    void open(const std::string& text) {
        openScene(text + "\nobject = [{shape = 'sphere'}]");
        frame();
    }

    void show() override {
        viewer::beginRegion("viewport", area);
        places = viewer::arrangePanes(workspace.scene.view.layout, area, 0.5F);
        for (std::size_t i = 0; i < places.size(); ++i)
            viewer::showPaneHeader(workspace, panes, requests, i, places[i]);
        ImGui::End();
    }

    viewer::Rect area{{0, 0}, {920, 690}};
    std::vector<viewer::PanePlace> places;
    render::Pipeline pipeline;
    viewer::DialogRequests requests;
    viewer::PaneSet panes{workspace, pipeline};
};

TEST_F(PaneHeaders, EachHoldsItsOwnPanesMode) {
    for (const char* layout : {"single", "two", "four", "wipe", "difference"}) {
        open(fmt::format("view.layout = '{}'", layout));
        for (std::size_t i = 0; i < places.size(); ++i) {
            for (const char* list : {"shading", "reflection", "options"})
                EXPECT_TRUE(places[i].header.contains(on(control(fmt::format("{} of pane {}", list, i))))) << layout;
        }
    }
}

TEST_F(PaneHeaders, ChoosingAShadingKeepsTheReflectionAndTheOtherPanes) {
    open("view.layout = 'four'\nrender.reflection = 'cook-torrance'");
    std::vector<Pane> expected = shownPanes(workspace.scene);
    expected[2].mode = "traced:cook-torrance";
    click("shading of pane 2");
    click("Path traced");
    EXPECT_EQ(workspace.scene.panes, expected);
}

TEST_F(PaneHeaders, InTheLayoutOneTheyEditTheScene) {
    open("");
    click("reflection of pane 0");
    click("GGX");
    EXPECT_EQ(workspace.scene.render.reflection, Reflection::Ggx);
    EXPECT_TRUE(workspace.scene.panes.empty());
}

TEST_F(PaneHeaders, WhatDoesNotFitIsAmongTheOptions) {
    area.max.x = 300;
    open("view.layout = 'two'\npane = [{label = 'A label that is far too long ##', mode = 'blinn-phong'}]");
    EXPECT_FALSE(has("normals of pane 0"));
    click("options of pane 0");
    click("match_exponent");
    click("normals of pane 0");
    click("Face normals");
    EXPECT_EQ(workspace.scene.panes[0],
              (Pane{.mode = "blinn-phong", .normals = NormalSource::Faceted, .matchExponent = true}));
}

TEST(FrameTimes, AreHiddenBesideANoteUnlessItAsksForThem) {
    EXPECT_TRUE(viewer::showsFrameTimes({}));
    EXPECT_FALSE(viewer::showsFrameTimes({.note = "Look."}));
    EXPECT_TRUE(viewer::showsFrameTimes({.note = "Look.", .frameTimes = true}));
}

TEST_F(PaneHeaders, APaneIsNamedByWhatTellsItFromTheOthers) {
    open("view.layout = 'two'");
    EXPECT_THAT(viewer::paneNames(panes), ElementsAre("Gouraud shading", "Phong shading"));
    open("view.layout = 'two'\npane = [{mode = 'ggx'}, {mode = 'blinn-phong', label = 'Mine'}]");
    EXPECT_THAT(viewer::paneNames(panes), ElementsAre("GGX", "Mine"));
    open("view.layout = 'two'\npane = [{mode = 'ggx'}, {mode = 'ggx', normals = 'faceted'}]");
    EXPECT_THAT(viewer::paneNames(panes), ElementsAre("Pane 1", "Face normals"));
}

} // namespace
} // namespace shadelab::tests
