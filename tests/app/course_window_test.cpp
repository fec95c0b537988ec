#include "app/real_window.hpp"

namespace shadelab::tests {
namespace {

TEST_F(RealWindow, ATeachersCourseIsBrowsedAndTheWindowThenSleeps) {
    const std::string ball = "[[object]]\nshape = 'sphere'\n";
    folder.write("c/1.toml", ball);
    folder.write("c/2.toml", "[view]\norbit = true\n" + ball);
    open("c/1.toml");
    click("Lessons");
    click("Open a course...");
    click("Open");
    click("Lesson 1 of 2");
    EXPECT_TRUE(has("lesson 2"));
    settled();

    xdotool("key Right Return");
    EXPECT_TRUE(hasTitle("2.toml"));
    for (int i = 0; i < 3; ++i) { // the lights orbit, so the picture keeps changing
        const Image before = viewport();
        EXPECT_TRUE(eventually([&] { return pixelsApart(viewport(), before, 20) > 1000; }));
    }
    act("key Page_Up");
    EXPECT_TRUE(hasTitle("1.toml"));
}

} // namespace
} // namespace shadelab::tests
