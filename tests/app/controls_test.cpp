// Every control of the window's panels is pressed once.

#include "app/headless_ui.hpp"
#include "app/lit_program.hpp"
#include "viewer/panels/code_view.hpp"
#include "viewer/panels/lesson_banner.hpp"
#include "viewer/panels/pane_header.hpp"
#include "viewer/panels/plots.hpp"
#include "viewer/panels/probe_card.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/panels/timeline.hpp"
#include "viewer/viewport/viewport.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <imgui_internal.h>

#include <regex>
#include <set>

namespace shadelab::tests {
namespace {

using viewer::Control;

class Controls : public HeadlessUi, public ::testing::WithParamInterface<int> {
protected:
    Controls() : HeadlessUi{{1400, 3000}} {} // so that nothing has to be scrolled to

    void SetUp() override {
        // The parameters are named like the rows of a traced pane.
        folder.write("own.glsl", "uniform float samples = 1.0;\nuniform vec3 bounces = vec3(1);\n"
                                 "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { return "
                                 "SlReflectance(samples * bounces, vec3(0)); }");
        ASSERT_NO_FATAL_FAILURE(openScene(R"(
            pane = [{mode = "blinn-phong"}, {mode = "own.glsl"}]
            object = [{file = "sample:/tentacle.gltf"}, {shape = "cube", scale = 40, translate = [0, 0, -30]}]
            [camera]
            position = [0, 0, 5]
            target = [0, 0, 0]
            [view]
            layout = "two"
            plot = "lobe"
            title = "A note"
            slider = "material.*.shininess")"));
        if (hasProgram()) openProgram();
        folds.insert({"collapse the banner", "Output", "Reflection parameters"});
        ASSERT_TRUE(eventually([&] {
            frameWithPictures();
            return panes.view(0).hasPicture() && panes.view(1).hasPicture();
        }));
        probe.select(probe.probeAt(0, {0.5F, 0.5F}));
        workspace.scene.panes[1].mode = "traced:" + workspace.scene.panes[1].mode;
        if (hasProgram()) awaitFinding();
        sidePanel.openTab(static_cast<viewer::Tab>(GetParam()));
        frame();
        for (const char* title : {"Maps", "Surface", "Glass", "Fit", "Environment", "Light model", "Camera",
                                  "Classic mistakes", "Path tracing"}) {
            const auto section = std::ranges::find(ui.controls, title, &Control::name);
            if (section == ui.controls.end()) continue;
            folds.insert(title);
            press(*section);
        }
    }

    [[nodiscard]] static bool hasProgram() { return static_cast<viewer::Tab>(GetParam()) == viewer::Tab::Inputs; }

    // It has a mistake to find, and inputs that are named like our own rows.
    void openProgram() {
        const std::string fragment =
            withReplaced(withReplaced(litFragmentShader, "-L", "L"), "knob * sum", "knob * sum + tint * samples[1]");
        workspace.scene.inputs["ka"] = std::vector{0.1};
        workspace.openProgram(
            {folder.write("p.vert", litVertexShader),
             folder.write(
                 "p.frag",
                 withReplaced(fragment, "void",
                              "uniform vec3 tint = vec3(0); uniform float samples[2] = float[](0.0, 0.0);\nvoid"))},
            0);
        finishLoading();
        folds = {"Warnings", "Attributes", "Uniforms", "samples[]", "divider"};
    }

    void awaitFinding() {
        ASSERT_TRUE(eventually([&] {
            codeView.poll();
            frame();
            return has("× highlight");
        }));
    }

    void frameWithPictures() {
        withPictures = true;
        frame();
        withPictures = false;
    }

    void showHeaders() {
        const viewer::Rect area{{0, 150}, {1000, 390}};
        viewer::beginRegion("headers", area);
        const auto places = viewer::arrangePanes(workspace.scene.view.layout, area, 0.5F);
        for (std::size_t i = 0; i < places.size(); ++i)
            viewer::showPaneHeader(workspace, panes, requests, i, places[i]);
        ImGui::SetCursorPosY(200);
        viewer::showLayoutSwitch(workspace.scene.view);
        ImGui::End();
    }

    void show() override {
        sidePanel.show({{1000, 30}, {1400, 3000}});
        viewer::showProbeCard(probe, panes, selection.light, {{600, 1000}, {1000, 3000}}, false);
        showHeaders();
        banner.show({{0, 400}, {1000, 700}});
        timeline.show({{0, 700}, {1000, 800}});
        if (withPictures) viewport.show({{0, 40}, {200, 140}}, {});
        plot.show({{0, 800}, {600, 1000}}, probe.scanline());
        if (codeView.claimHeight(1) > 0) codeView.show({{0, 1000}, {600, 2000}}, {{0, 2000}, {600, 2500}});
    }

    /// Presses off centre, so that a slider moves.
    void press(const Control& pressed) { clickAt(on(pressed, {0.3F, 0.5F})); }

    /// A list that has just opened has the controls that were not there before.
    void pressFirstEntryOfList(const std::vector<Control>& before) {
        if (!ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) return;
        const auto entry = std::ranges::find_if(ui.controls, [&](const Control& shown) {
            return shown.id != 0 && std::ranges::count(before, shown.id, &Control::id) == 0;
        });
        if (entry != ui.controls.end()) press(Control{*entry});
    }

    void expectDistinctIds(const std::string& when) const {
        std::map<ImGuiID, const Control*> seen;
        for (const Control& each : ui.controls) {
            const Control& first = *seen.try_emplace(each.id, &each).first->second;
            EXPECT_TRUE(each.id == 0 || first.min == each.min)
                << "'" << first.name << "' and '" << each.name << "' share an ID " << when;
        }
    }

    bool withPictures = false;
    render::Pipeline pipeline;
    viewer::Selection selection;
    viewer::LightTools lightTools;
    viewer::DialogRequests requests;
    viewer::PaneSet panes{workspace, pipeline};
    viewer::PixelProbe probe{workspace, pipeline, panes};
    viewer::Viewport viewport{workspace.scene, panes, probe, selection, lightTools};
    viewer::SidePanel sidePanel{workspace, panes, selection, lightTools, requests};
    viewer::LessonBanner banner{workspace, requests};
    viewer::Timeline timeline{workspace, panes, selection};
    viewer::PlotPanel plot{workspace, pipeline, panes, selection};
    viewer::CodeView codeView{workspace, pipeline, panes, probe, selection};
    std::set<std::string> folds;
};

TEST_P(Controls, NoTwoShareAnId) {
    for (const Layout layout : {Layout::Single, Layout::Two, Layout::Four, Layout::Difference}) {
        workspace.scene.view.layout = layout;
        frame();
        expectDistinctIds("with every section open");
    }
}

TEST_P(Controls, EachCanBePressedWithEverySectionOpen) {
    const std::vector<Control> all = ui.controls;
    const std::string lastOfTab =
        std::array{"Fit now", "two_sided", "weighting", "normal_matrix", "Model", "source of knob"}.at(
            static_cast<std::size_t>(GetParam()));
    ASSERT_TRUE(std::ranges::any_of(all, [&](const Control& each) { return each.name.starts_with(lastOfTab); }));
    const Scene scene = workspace.scene;
    const viewer::Selection selected = selection;
    const viewer::ProbedPixel pixel = probe.pixel().value();
    int edits = 0;
    for (const Control& each : all) {
        if (folds.contains(each.name) || each.name.ends_with(" is inactive") || each.name == "value") continue;
        press(each);
        pressFirstEntryOfList(all);
        expectDistinctIds("after '" + each.name + "' is pressed");
        edits += workspace.scene != scene ? 1 : 0;

        ImGui::ClearActiveID();
        ImGui::ClosePopupsOverWindow(nullptr, false);
        workspace.cancelLoading();
        workspace.scene = scene;
        selection = selected;
        lightTools = {};
        probe.select(pixel);
        sidePanel.resetForNewScene();
        timeline.resetForNewScene();
        codeView.goBack();
        if (codeView.isOpen() != hasProgram()) codeView.toggle();
        sidePanel.openTab(static_cast<viewer::Tab>(GetParam()));
        frame();
    }
    EXPECT_GE(edits, 10);
}

TEST_P(Controls, FramesWithNoEditNeitherParseNorApplyThePanesOverrides) {
    workspace.scene.panes[1].mode = "phong";
    frameWithPictures();
    const viewer::PaneSet::Statistics before = panes.statistics();
    for (int i = 0; i < 3; ++i) frameWithPictures();
    EXPECT_EQ(panes.statistics().parses, before.parses);
    EXPECT_EQ(panes.statistics().applications, before.applications);
}

INSTANTIATE_TEST_SUITE_P(Tabs, Controls, ::testing::Range(0, 6));

// The tests above see only the controls that are named.
TEST(ControlNames, EveryControlOutsideTheWidgetsHasOne) {
    const std::regex control{
        R"(ImGui::(Checkbox|Selectable|\w*Button|Slider\w+|Drag\w+|Input\w+|MenuItem|BeginCombo|TreeNode\w*)\()"};
    for (const auto& entry : std::filesystem::recursive_directory_iterator{sourceFile("app")}) {
        if (entry.path().extension() != ".cpp" || entry.path().parent_path().filename() == "widgets") continue;
        const std::vector<std::string> lines = split(readText(entry.path()), '\n');
        for (auto line = lines.begin(); line != lines.end(); ++line) {
            if (line->find("ImGui::") == std::string::npos || !std::regex_search(*line, control)) continue;
            const auto names = [](const std::string& text) { return text.find("nameControl(") != std::string::npos; };
            EXPECT_TRUE(std::any_of(line, line + std::min<std::ptrdiff_t>(6, lines.end() - line), names))
                << entry.path() << ": " << *line;
        }
    }
}

} // namespace
} // namespace shadelab::tests
