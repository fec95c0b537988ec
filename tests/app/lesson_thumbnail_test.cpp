#include "common/lesson_thumbnail.hpp"
#include "support/checks.hpp"

#include <shadelab/io/course.hpp>
#include <shadelab/io/image_file.hpp>

namespace shadelab::tests {
namespace {

using LessonThumbnail = Drawing;

TEST_F(LessonThumbnail, ShowsEachPaneInItsPlace) {
    Scene scene;
    for (const char* color : {"1,0,0", "0,1,0", "0,0,1", "1,1,1"})
        scene.panes.emplace_back().set = {std::string{"render.background="} + color};
    const auto cornersIn = [&](Layout layout) {
        scene.view.layout = layout;
        const Image image = app::drawLessonThumbnail(scene, [&](const Scene& pane) { return draw(pane); });
        EXPECT_EQ(glm::ivec2(image.width, image.height), app::lessonThumbnailSize);
        const int right = image.width - 1;
        const int bottom = image.height - 1;
        return std::vector{colorAt(image, 0, 0), colorAt(image, right, 0), colorAt(image, 0, bottom),
                           colorAt(image, right, bottom)};
    };
    const glm::dvec3 red{255, 0, 0};
    const glm::dvec3 green{0, 255, 0};
    EXPECT_THAT(cornersIn(Layout::Two), ElementsAre(red, green, red, green));
    EXPECT_THAT(cornersIn(Layout::Wipe), ElementsAre(red, green, red, green));
    EXPECT_THAT(cornersIn(Layout::Four), ElementsAre(red, green, glm::dvec3(0, 0, 255), glm::dvec3(255)));
}

TEST_F(LessonThumbnail, APictureOfAnyShapeIsReduced) {
    EXPECT_EQ(app::reducedToThumbnail(Image{1408, 300}), (Image{352, 75}));
    EXPECT_EQ(app::reducedToThumbnail(Image{3520, 1}), (Image{352, 1}));
    EXPECT_EQ(app::reducedToThumbnail(Image{5, 7}), (Image{5, 7}));
}

TEST(BuiltInCourse, EachLessonHasASmallThumbnail) {
    for (const Course::Lesson& lesson : builtInCourse().lessons) {
        ASSERT_NE(lesson.thumbnail, "") << lesson.input << " has none; run scripts/pictures thumbnails";
        EXPECT_LT(readFile(lesson.thumbnail).size(), 16'000U) << lesson.input;
        const Image image = readImage(lesson.thumbnail);
        EXPECT_EQ(glm::ivec2(image.width, image.height), app::lessonThumbnailSize) << lesson.input;
    }
}

} // namespace
} // namespace shadelab::tests
