#include "app/viewport_ui.hpp"

namespace shadelab::tests {
namespace {

class ObjectHandles : public ViewportUi {
protected:
    ObjectHandles() { options.objectsTabOpen = true; }

    void showTwoCubes(const std::string& more = "") {
        showScene("render.shading = 'unlit'\nobject = [{shape = 'cube'}, {shape = 'cube', translate = [-2, 0, 0]}]\n" +
                  more);
    }

    void dragBy(const std::string& name, const glm::vec2& offset) { drag(handle(name), handle(name) + offset); }
};

TEST_F(ObjectHandles, ADragIsOneUndoStepAndAnAutomaticCameraStandsStill) {
    for (const char* projection : {"perspective", "orthographic"}) {
        showTwoCubes(std::string{"camera.projection = '"} + projection + "'");
        const glm::vec2 other = projectorOf(0).toWindow({-2, 0.5, 0});
        const glm::vec2 center = projectorOf(0).toWindow({0, 0, 0});
        dragBy("Move in the view plane", {60, -40});
        EXPECT_LT(glm::distance(projectorOf(0).toWindow(scene.objects[0].translate), center + glm::vec2{60, -40}), 0.5);
        EXPECT_LT(glm::distance(projectorOf(0).toWindow({-2, 0.5, 0}), other), 0.1) << projection;
        workspace.history.undo(scene);
        EXPECT_EQ(scene.objects[0].translate, glm::dvec3{0});
        EXPECT_FALSE(workspace.history.canUndo());
    }
}

TEST_F(ObjectHandles, EachToolChangesItsOwnKeyAndCtrlSnaps) {
    showTwoCubes();
    selection.tool = viewer::TransformTool::Rotate;
    frame();
    holdControl(true);
    dragBy("Rotate about Z", {-40, 40});
    holdControl(false);
    EXPECT_THAT(std::abs(scene.objects[0].rotate.z), ::testing::AnyOf(15, 30, 45));
    selection.tool = viewer::TransformTool::Scale;
    frame();
    dragBy("Scale uniformly", {40, 0});
    EXPECT_GT(scene.objects[0].scale.y, 1.2);
    EXPECT_EQ(scene.objects[0].translate, glm::dvec3{0});
    EXPECT_EQ(scene.lights, defaultLights());
}

TEST_F(ObjectHandles, AClickOrACancelledDragChangesNothing) {
    showTwoCubes();
    const Scene before = scene;
    const glm::vec2 tip = handle("Move along X");
    drag(tip, tip + 1.0F);
    EXPECT_TRUE(has("label Move along X"));
    EXPECT_TRUE(scene == before);

    pull(tip, tip + glm::vec2{50, 0});
    EXPECT_GT(scene.objects[0].translate.x, 0);
    EXPECT_TRUE(viewport.cancelDrag());
    pointAt(tip + 70.0F, true);
    pointAt(tip + 70.0F, false);
    EXPECT_TRUE(scene == before);
    EXPECT_FALSE(workspace.history.canUndo());
    EXPECT_FALSE(viewport.cancelDrag());
}

TEST_F(ObjectHandles, ElsewhereAClickSelectsAndADragOrbits) {
    showTwoCubes();
    const glm::vec2 other = projectorOf(0).toWindow({-2, 0, 0});
    clickAt(other);
    EXPECT_EQ(selection.object, 1U);
    EXPECT_FALSE(probe.pixel());
    EXPECT_LT(glm::distance(handle("Move in the view plane"), other), 1);
    drag({30, 330}, {90, 330});
    EXPECT_TRUE(scene.camera.position);
    EXPECT_FALSE(workspace.history.canUndo());
}

TEST_F(ObjectHandles, WorkInEveryPlaceOfEveryLayout) {
    for (const auto& [layout, places] : {std::pair{"four", 4}, {"wipe", 2}, {"difference", 3}}) {
        showScene(std::string{"object = [{shape = 'cube'}]\npane = [{}, {}, {}, {}]\nview.layout = '"} + layout + "'");
        ASSERT_EQ(std::ranges::count(ui.controls, "Move along Y", &viewer::Control::name), places) << layout;
        const glm::vec2 last =
            on(*std::ranges::find(ui.controls.rbegin(), ui.controls.rend(), "Move along Y", &viewer::Control::name));
        drag(last, last - glm::vec2{0, 20});
        EXPECT_GT(scene.objects[0].translate.y, 0) << layout;
    }
}

TEST_F(ObjectHandles, AreAbsentWhereADragWouldShowNothing) {
    showTwoCubes("view.layout = 'two'\npane = [{set = ['object.*.scale=0.5']}, {set = ['object.0.visible=false']}]");
    EXPECT_FALSE(has("Move along X"));
    EXPECT_TRUE(has("This pane sets the object's placement"));
    EXPECT_TRUE(has("The selected object is hidden"));

    scene.view.layout = Layout::Single;
    settle();
    EXPECT_TRUE(has("Move along X"));
    selection.object = 2;
    frame();
    EXPECT_FALSE(has("Move along X"));
    selection.object = 0;
    options.objectsTabOpen = false;
    frame();
    EXPECT_FALSE(has("Move along X"));
}

TEST_F(ObjectHandles, ADragEndsIfItsObjectGoes) {
    showTwoCubes();
    const glm::vec2 tip = handle("Move along Y");
    pull(tip, tip - 20.0F);
    scene.objects.erase(scene.objects.begin());
    pointAt(tip - 40.0F, true);
    EXPECT_EQ(scene.objects[0].translate, glm::dvec3(-2, 0, 0));
    scene.objects.clear();
    pointAt(tip - 50.0F, true);
    pointAt(tip, false);
    EXPECT_FALSE(has("Move along Y"));
}

} // namespace
} // namespace shadelab::tests
