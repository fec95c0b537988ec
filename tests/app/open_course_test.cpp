#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/workspace.hpp"

namespace shadelab::tests {
namespace {

class OpenCourse : public ::testing::Test {
protected:
    OpenCourse() {
        for (const char* name : {"c/1.toml", "c/2.toml", "c/3.toml"})
            folder.write(name, "[view]\nslider = 'object.0.segments'\n[[object]]\nshape = 'sphere'\nsegments = 8");
    }

    void open(const Path& input) {
        workspace.open({.input = input});
        ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    }

    Scratch folder;
    viewer::Workspace workspace;
};

TEST_F(OpenCourse, StartsAtItsFirstLessonAndLastsUntilABuiltInOne) {
    open(folder / "c");
    EXPECT_EQ(workspace.source(), folder / "c/1.toml");
    EXPECT_EQ(workspace.lesson(), 0U);
    open("sample:/die.obj");
    EXPECT_FALSE(workspace.lesson());
    open(folder / "c/3.toml");
    EXPECT_EQ(workspace.lesson(), 2U);
    open("lesson:twelve-spheres");
    EXPECT_EQ(&workspace.course(), &builtInCourse());
    EXPECT_EQ(workspace.lesson(), 1U);
}

TEST_F(OpenCourse, ABrokenLessonSaysWhyAndCanBePassed) {
    folder.write("c/1.toml", "[[object]]\nshap = 'sphere'");
    folder.write("c/3.toml", "[[object]\n");
    open(folder / "c");
    EXPECT_EQ(workspace.lesson(), 1U);
    EXPECT_THAT(workspace.notice.text, AllOf(HasSubstr("skipped"), HasSubstr("1.toml:2")));
    open(folder / "c/3.toml");
    EXPECT_THAT(workspace.notice.text, HasSubstr("3.toml:1"));
    EXPECT_EQ(workspace.lesson(), 1U);
    EXPECT_EQ(workspace.placeInCourse(), 2U);
}

TEST_F(OpenCourse, AnEmptyFolderLeavesTheOpenCourseAsItWas) {
    open(folder / "c");
    std::filesystem::create_directory(folder / "empty");
    open(folder / "empty");
    EXPECT_THAT(workspace.notice.text, HasSubstr("empty: it holds no scene"));
    EXPECT_EQ(workspace.course().title, "c");
    EXPECT_EQ(workspace.lesson(), 0U);
}

TEST_F(OpenCourse, ItsSliderIsNoWorkButALessonCanBeEditedAndSaved) {
    open(folder / "c");
    workspace.scene.objects.at(0).segments = 9;
    workspace.history.markSliderMoved();
    workspace.history.commit(workspace.scene);
    EXPECT_FALSE(workspace.shouldConfirmDiscard());
    workspace.scene.render.shadows = true;
    workspace.history.commit(workspace.scene);
    EXPECT_TRUE(workspace.shouldConfirmDiscard());

    EXPECT_FALSE(workspace.sceneFileHasChanged());
    ASSERT_TRUE(workspace.save(workspace.sceneFile().value()));
    EXPECT_THAT(folder.read("c/1.toml"), HasSubstr("shadows = true"));
    EXPECT_EQ(workspace.lesson(), 0U);
    ASSERT_TRUE(workspace.save(folder / "mine.toml"));
    EXPECT_FALSE(workspace.lesson());
    EXPECT_EQ(workspace.placeInCourse(), 0U);
}

} // namespace
} // namespace shadelab::tests
