#pragma once

#include "app/headless_ui.hpp"
#include "viewer/document/object_placement.hpp"
#include "viewer/panels/lights_tab.hpp"
#include "viewer/panels/objects_tab.hpp"
#include "viewer/panels/scene_builder.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/io/scene_loading.hpp>

#include <fmt/format.h>

namespace shadelab::tests {

/// A workspace with the actions that build its scene, and the Objects or the Lights tab in 360 by 600 pixels.
class BuildingFixture : public HeadlessUi {
protected:
    void show() override {
        viewer::beginRegion("tab", {{0, 0}, {360, 600}});
        if (showsLights) {
            viewer::showLightsTab(workspace, panes, selection, lightTools, requests);
        } else {
            viewer::showObjectsTab(workspace, panes, selection, requests);
        }
        scrollRange = ImGui::GetScrollMaxY();
        ImGui::End();
        if (!ImGui::IsAnyItemActive()) workspace.history.commit(scene);
    }

    /// A tetrahedron with edges of this length along the axes. With a `kd`, it has a material called `default`.
    Path writeModel(const std::string& stem, const std::string& kd = "", double size = 1, double x = 0) {
        if (!kd.empty()) folder.write(stem + ".mtl", "newmtl default\nKd " + kd + "\n");
        return folder.write(stem + ".obj", fmt::format("{0}v {1} 0 0\nv {2} 0 0\nv {1} {3} 0\nv {1} 0 {3}\n"
                                                       "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
                                                       kd.empty() ? "" : "mtllib " + stem + ".mtl\nusemtl default\n", x,
                                                       x + size, size));
    }

    void answerFileDialog(const Path& file) {
        std::exchange(requests.file, {}).value().chosen(file);
        finishLoading();
    }
    void addModel(const Path& file) {
        builder.chooseModelToAdd();
        answerFileDialog(file);
    }
    void replaceModel(const Path& file) {
        builder.chooseReplacementModel();
        answerFileDialog(file);
    }

    Image pictureOf(Scene drawn) {
        drawn.render.resolution = {96, 54};
        drawn.render.samples = 1;
        return pipeline.render(drawn);
    }

    Scene savedAndReopened() {
        saveScene(folder / "saved.toml", scene);
        return loadScene(folder / "saved.toml").scene;
    }

    /// Runs the action, and expects one undo to take all of it back and one redo to repeat it.
    void expectOneStep(const std::function<void()>& action) {
        workspace.history.commit(scene);
        const Scene before = scene;
        action();
        ASSERT_FALSE(workspace.notice.isError()) << workspace.notice.text;
        const Scene after = scene;
        ASSERT_TRUE(viewer::differsInEdits(before, after));
        workspace.history.undo(scene);
        EXPECT_FALSE(viewer::differsInEdits(before, scene));
        workspace.history.redo(scene);
        EXPECT_TRUE(scene == after);
    }

    [[nodiscard]] Bounds boxOf(std::size_t object) const { return viewer::objectBounds(scene.objects.at(object)); }

    Scene& scene = workspace.scene;
    render::Pipeline pipeline;
    viewer::Selection selection;
    viewer::LightTools lightTools;
    viewer::DialogRequests requests;
    viewer::PaneSet panes{workspace, pipeline};
    viewer::SceneBuilder builder{workspace, panes, selection, requests};
    bool showsLights = false;
    float scrollRange = 0;
};

} // namespace shadelab::tests
