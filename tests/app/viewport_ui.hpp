#pragma once

#include "app/headless_ui.hpp"
#include "viewer/viewport/projector.hpp"
#include "viewer/viewport/viewport.hpp"

namespace shadelab::tests {

/// The viewport alone, with the undo history kept as the application keeps it.
class ViewportUi : public HeadlessUi {
protected:
    void show() override {
        viewport.show(area, options);
        if (!ImGui::IsAnyItemActive()) workspace.history.commit(scene);
    }

    void showScene(const std::string& text) {
        ASSERT_NO_FATAL_FAILURE(openScene("render.samples = 1\n" + text));
        panes.clear();
        viewport.resetForNewScene();
        settle();
    }

    /// A pane may take one frame to say that it will compile, and another to do so.
    void settle() {
        for (int i = 0; i < 3; ++i) frame();
    }

    void pointAt(const glm::vec2& place, bool down) {
        ImGui::GetIO().MousePos = viewer::toImGui(place);
        ImGui::GetIO().MouseDown[0] = down;
        frame();
    }

    static void holdControl(bool down) {
#if IMGUI_VERSION_NUM >= 18900
        ImGui::GetIO().AddKeyEvent(ImGuiMod_Ctrl, down);
#else
        ImGui::GetIO().KeyCtrl = down;
#endif
    }

    /// Leaves the button down.
    void pull(const glm::vec2& from, const glm::vec2& to) {
        pointAt(from, false);
        for (const glm::vec2& place : {from, (from + to) / 2.0F, to}) pointAt(place, true);
    }

    [[nodiscard]] glm::vec2 handle(const std::string& name) const { return on(control(name)); }

    [[nodiscard]] viewer::Projector projectorOf(std::size_t pane) const {
        return {panes.view(pane), viewer::arrangePanes(scene.view.layout, area, 0.5F).at(pane).picture};
    }

    Scene& scene = workspace.scene;
    viewer::Rect area{{0, 0}, {480, 360}};
    viewer::Viewport::Options options;
    render::Pipeline pipeline;
    viewer::Selection selection;
    viewer::LightTools lightTools;
    viewer::PaneSet panes{workspace, pipeline};
    viewer::PixelProbe probe{workspace, pipeline, panes};
    viewer::Viewport viewport{scene, panes, probe, selection, lightTools};
};

} // namespace shadelab::tests
