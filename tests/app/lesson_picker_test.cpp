#include "app/headless_ui.hpp"
#include "viewer/shell/lesson_picker.hpp"

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include <utility>

namespace shadelab::tests {
namespace {

class LessonPicking : public HeadlessUi {
protected:
    /// Chapters of seven lessons each.
    void openCourse(int lessons, int current) {
        for (int i = 1; i <= lessons; ++i)
            folder.write(fmt::format("c/{}.toml", i),
                         fmt::format("[view]\nchapter = 'Part {}'\n[[object]]\nshape = 'cube'", (i - 1) / 7));
        for (const Path& input : {folder / "c", lesson(current)}) {
            workspace.open({.input = input});
            ASSERT_NO_FATAL_FAILURE(finishLoading());
        }
    }

    Path lesson(int number) const { return folder / fmt::format("c/{}.toml", number); }

    void browse() {
        picker.open();
        for (int i = 0; i < 3; ++i) frame();
    }

    void press(int key) {
        keys = {{.key = key}};
        frame();
    }

    void show() override {
        if (picker.isOpen()) choice = picker.show(std::exchange(keys, {}));
    }

    viewer::LessonPicker picker{workspace};
    viewer::LessonPicker::Choice choice;
    std::vector<viewer::KeyPress> keys;
};

TEST_F(LessonPicking, FitsAnyWindowAndScrollsToTheOpenLesson) {
    openCourse(200, 150);
    for (const glm::ivec2 size : {glm::ivec2{1280, 720}, {2560, 1440}, {480, 360}}) {
        ImGui::GetIO().DisplaySize = viewer::toImGui(size);
        browse();
        for (const char* name : {"lesson 150", "Close", "Built-in course"}) {
            EXPECT_TRUE(glm::all(glm::greaterThan(control(name).min, glm::ivec2{0}))) << name << size;
            EXPECT_TRUE(glm::all(glm::lessThan(control(name).max, size))) << name << size;
        }
        EXPECT_FALSE(has("lesson 1"));
        click("lesson 150");
        EXPECT_EQ(choice.lesson, lesson(150));
        EXPECT_FALSE(picker.isOpen() || picker.isBusy());
    }
}

TEST_F(LessonPicking, TheArrowKeysFollowTheRowsOnScreen) {
    openCourse(14, 2);
    browse();
    const viewer::Control start = control("lesson 2");
    int below = 3;
    while (control(fmt::format("lesson {}", below)).min.x != start.min.x) ++below;
    press(GLFW_KEY_DOWN);
    press(GLFW_KEY_LEFT);
    press(GLFW_KEY_ENTER);
    EXPECT_EQ(choice.lesson, lesson(below - 1));

    browse();
    press(GLFW_KEY_ESCAPE);
    EXPECT_FALSE(picker.isOpen() || choice.lesson);
    browse();
    click("Built-in course");
    EXPECT_EQ(choice.lesson, "lesson:terms");
}

TEST_F(LessonPicking, AThumbnailIsReadOrElseDrawnOrElseSaysWhyNot) {
    openCourse(4, 1);
    folder.write("c/1.png", pngOf(2, {{255, 0, 0, 255}, {0, 0, 0, 255}}));
    folder.write("c/2.png", "not a picture");
    folder.write("c/3.toml", "[render]\nshading = 'traced'\n[trace]\nsamples = 65536\n[[object]]\nshape = 'cube'");
    folder.write("c/4.toml", "[[object]]\nfile = 'gone.obj'");
    const Course course = readCourse(folder / "c");
    viewer::LessonThumbnails thumbnails;
    const auto thumbnailOf = [&](std::size_t i) { return thumbnails.request(course.lessons.at(i)); };
    ASSERT_TRUE(eventually([&] {
        thumbnails.poll();
        for (std::size_t i = 0; i < course.lessons.size(); ++i) thumbnailOf(i);
        thumbnails.startRequested();
        return !thumbnails.isBusy();
    }));
    EXPECT_EQ(thumbnailOf(0)->size, glm::vec2(2, 1));
    EXPECT_TRUE(thumbnailOf(1)->picture && thumbnailOf(2)->picture);
    EXPECT_THAT(thumbnailOf(3)->error, HasSubstr("gone.obj"));

    thumbnails.stop();
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    EXPECT_EQ(program, 0) << "a deleted program is still bound";

    folder.write("c/2.toml", "[[object]]\nshape = 'sphere'");
    thumbnails.forgetChanged();
    EXPECT_EQ(thumbnailOf(1), nullptr);
    EXPECT_NE(thumbnailOf(2), nullptr);
}

} // namespace
} // namespace shadelab::tests
