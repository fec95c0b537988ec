#include "app/headless_window.hpp"
#include "support/checks.hpp"

#include <shadelab/io/scene_file.hpp>

namespace shadelab::tests {
namespace {

class WholeApplication : public ::testing::Test {
protected:
    /// The window's title follows an edit within a fraction of a second.
    bool hasTitle(const std::string& name) {
        return eventually([&] {
            window.settle();
            return window.title() == name + " - shadelab";
        });
    }

    Scene saved() {
        window.press({.key = 's', .control = true});
        return loadScene(folder / "s.toml").scene;
    }

    OffscreenContext context;
    Scratch folder;
    HeadlessWindow window{folder.write("s.toml", "render.samples = 1\nmaterial.m = {ks = 1, shininess = 50}\n"
                                                 "object = [{shape = 'sphere', material = 'm'}]")};
};

TEST_F(WholeApplication, DrawsNoFrameWhileItIsIdle) {
    const int before = window.framesDrawn();
    for (int i = 0; i < 5; ++i) window.settle();
    EXPECT_EQ(window.framesDrawn(), before);
}

// A header is shown after the frame has compared the scene, so its edit is noticed a frame later.
TEST_F(WholeApplication, EachEditIsOneUndoStepWhereverItIsMade) {
    const Scene original = saved();
    window.click("shading of pane 0");
    window.click("Gouraud shading");
    window.drag(window.on("shininess"), window.on("shininess", {0.1F, 0.5F}));
    EXPECT_TRUE(hasTitle("*s.toml"));
    window.press({.key = 'z', .control = true});
    const Scene undoneOnce = saved();
    EXPECT_EQ(undoneOnce.materials, original.materials);
    EXPECT_EQ(undoneOnce.render.shading, Shading::Gouraud);
    window.press({.key = 'z', .control = true});
    EXPECT_EQ(saved().render, original.render);
}

TEST_F(WholeApplication, SwitchingTheLayoutIsNoEdit) {
    for (const char* layout : {"Four", "Difference", "One"}) {
        window.click(layout);
        EXPECT_TRUE(hasTitle("s.toml")) << layout;
    }
}

TEST_F(WholeApplication, AControlIsDimmedAsSoonAsAnEditMakesItInactive) {
    EXPECT_FALSE(window.has("shininess is inactive"));
    window.drag(window.on("ks"), window.on("ks", {-0.5F, 0.5F}));
    EXPECT_TRUE(window.has("shininess is inactive"));
    window.press({.key = 'z', .control = true});
    EXPECT_FALSE(window.has("shininess is inactive"));
}

TEST_F(WholeApplication, ALessonOpensWithTheMaterialTabAndALoneChapterHasNoSubmenu) {
    for (const char* name : {"c/1.toml", "c/2.toml"})
        folder.write(name, "view.title = 'Cube'\nobject = [{shape = 'cube'}]");
    HeadlessWindow course{folder / "c"};
    course.click("Lights");
    course.click("Lessons");
    course.click("2. Cube");
    EXPECT_TRUE(course.has("Lesson 2 of 2"));
    EXPECT_TRUE(course.has("kd"));
}

TEST_F(WholeApplication, SavingWhileANumberIsTypedSavesThatNumber) {
    window.click("shininess number");
    for (int i = 0; i < 3; ++i) window.movePointer(window.on("kd"));
    ImGui::GetIO().AddInputCharactersUTF8("77");
    window.movePointer(window.on("kd"));
    EXPECT_EQ(saved().materials.at("m").shininess, 77);
}

TEST_F(WholeApplication, ALetterTypedAtAnOpenListIsNoShortcut) {
    window.click("shading of pane 0");
    window.press({.key = 'g'});
    window.click("Gouraud shading");
    EXPECT_FALSE(saved().view.grid);
}

TEST_F(WholeApplication, ChoosingALessonsCurrentValueDoesNotExcuseTheNextEdit) {
    HeadlessWindow lesson{
        folder.write("c/1.toml", "view.slider = 'render.tone_map'\nobject = [{shape = 'cube'}]").parent_path()};
    lesson.click("tone_map");
    lesson.click("Clamp");
    lesson.drag(lesson.on("kd"), lesson.on("kd", {0.1F, 0.5F}));
    lesson.press({.key = 'q', .control = true});
    EXPECT_TRUE(lesson.has("Cancel"));
}

TEST_F(WholeApplication, SavingMaterialsAfterModernAsksBeforeItWritesLinearColours) {
    const std::string original = "newmtl m\nKd 0.5 0.5 0.5\n";
    folder.write("a.mtl", original);
    HeadlessWindow model{folder.write("a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")};
    model.click("Modern");
    model.press({.key = 'm', .control = true});
    EXPECT_EQ(folder.read("a.mtl"), original);
    model.click("Save them anyway");
    EXPECT_THAT(folder.read("a.mtl"), HasSubstr("Kd 0.214"));
}

} // namespace
} // namespace shadelab::tests
