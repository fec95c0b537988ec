#include "app/viewport_ui.hpp"

namespace shadelab::tests {
namespace {

class LightHandles : public ViewportUi {
protected:
    LightHandles() { options.lightsTabOpen = true; }

    /// The spot lights the middle of the cube's top face.
    void showSpot(const std::string& more = "") {
        showScene(R"(
            camera = {position = [0, 3, 6], target = [0, 1, 0]}
            light = [{position = [-1, 2.5, 0], direction = [1, -1.5, 0], cutoff = 25, inner_cutoff = 20}]
            object = [{shape = 'cube', scale = 2}]
        )" + more);
    }

    [[nodiscard]] double missOf(const glm::dvec3& point) const {
        const Light& light = scene.lights[0];
        return glm::length(glm::cross(point - light.position, glm::normalize(light.direction)));
    }

    /// How many vertices the frame's overlays have within a rectangle.
    static int verticesIn(const viewer::Rect& rect) {
        const ImDrawData& data = *ImGui::GetDrawData();
        int count = 0;
        for (int list = 0; list < data.CmdListsCount; ++list) {
            for (const ImDrawVert& vertex : data.CmdLists[list]->VtxBuffer)
                count += rect.contains(viewer::toGlm(vertex.pos)) ? 1 : 0;
        }
        return count;
    }
};

TEST_F(LightHandles, AMovedSpotStaysOnWhatItLit) {
    showSpot();
    EXPECT_LT(glm::distance(handle("Spot 0: aim"), projectorOf(0).toWindow({0, 1, 0})), 1);
    const glm::vec2 source = handle("Spot 0: position");
    drag(source, source + glm::vec2{170, 10});
    EXPECT_GT(scene.lights[0].position.x, 0.5);
    EXPECT_LT(missOf({0, 1, 0}), 0.001);
    workspace.history.undo(scene);
    EXPECT_FALSE(workspace.history.canUndo());
}

TEST_F(LightHandles, TheAimLandsOnTheSurfaceUnderThePointer) {
    showSpot();
    const glm::dvec3 onFront{0.5, 0, 1};
    drag(handle("Spot 0: aim"), projectorOf(0).toWindow(onFront));
    EXPECT_LT(missOf(onFront), 0.03);
}

TEST_F(LightHandles, ACutoffIsNamedAndItsDragCanBeCancelled) {
    showSpot();
    scene.lights[0].name = "Key ## %s";
    settle();
    const glm::vec2 rim = handle("Key ## %s: cutoff");
    pointAt(rim, false);
    EXPECT_TRUE(has("label Key ## %s: cutoff 25°"));
    const Scene before = scene;
    pull(rim, rim + glm::vec2{30, -20});
    EXPECT_GT(scene.lights[0].cutoff, 30);
    EXPECT_EQ(scene.lights[0].direction, before.lights[0].direction);
    EXPECT_TRUE(viewport.cancelDrag());
    pointAt(rim, false);
    EXPECT_TRUE(scene == before);
}

TEST_F(LightHandles, APaneKeepsWhatItOverrides) {
    showSpot("view.layout = 'two'\npane = [{set = ['light.0.cutoff=15']}, {}]");
    const Scene before = scene;
    drag(handle("Spot 0: cutoff"), handle("Spot 0: cutoff") + 30.0F);
    EXPECT_TRUE(scene == before);
}

TEST_F(LightHandles, AConeBehindTheModelIsNotDrawnOverIt) {
    showScene(R"(
        camera = {position = [0, 0, 6], target = [0, 0, 0]}
        light = [{position = [0, 0, -3], direction = [0, 0, 1], cutoff = 20}]
        object = [{shape = 'cube', scale = 2}])");
    // The lower right of the rim, which no handle is near.
    const glm::vec2 rim = projectorOf(0).toWindow({0.51, -0.51, -1});
    EXPECT_EQ(verticesIn({rim - 8.0F, rim + 8.0F}), 0);
    scene.camera.position = {0, 0, -6};
    settle();
    const glm::vec2 seen = projectorOf(0).toWindow({0.51, -0.51, -1});
    EXPECT_GT(verticesIn({seen - 8.0F, seen + 8.0F}), 0);
}

} // namespace
} // namespace shadelab::tests
