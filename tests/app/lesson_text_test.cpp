#include "support/checks.hpp"

#include <shadelab/core/files.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <sstream>

namespace shadelab::tests::lesson_text {
namespace {

using ::testing::EndsWith;
using ::testing::Le;

/// Counts the bytes of UTF-8 that start a character.
std::ptrdiff_t lengthOf(const std::string& text) {
    return std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U; });
}

std::vector<std::string> linesIn(const std::string& text) {
    std::vector<std::string> lines;
    std::istringstream stream{text};
    for (std::string line; std::getline(stream, line);) lines.push_back(line);
    return lines;
}

void expectFits(const std::string& text, std::size_t maxLines, std::ptrdiff_t maxLength) {
    EXPECT_THAT(linesIn(text), SizeIs(Le(maxLines)));
    EXPECT_THAT(text, Not(EndsWith("\n")));
    for (const std::string& line : linesIn(text)) EXPECT_LE(lengthOf(line), maxLength) << line;
}

// The sizes are those that the banner has room for in a window of 1280x720.
TEST(LessonText, EveryLessonHasItsPartsAndTheyFitTheBanner) {
    for (const std::string& name : lessonNames()) {
        SCOPED_TRACE(name);
        const View view = lessonView(name);
        EXPECT_THAT((std::array{view.chapter, view.title, view.note, view.exercise}), Each(Not(IsEmpty())));
        EXPECT_NE(view.equation.empty(), view.code.empty()) << "it needs either an equation or code";
        expectFits(view.title, 1, 44);
        expectFits(view.note, 1, 260);
        expectFits(view.exercise, 1, 130);
        expectFits(view.equation, 3, 46);
        expectFits(view.code, 5, 50);
    }
}

TEST(LessonText, EachChaptersLessonsFollowEachOther) {
    std::vector<std::string> chapters;
    for (const std::string& name : lessonNames()) {
        const std::string chapter = lessonView(name).chapter;
        if (!chapters.empty() && chapters.back() == chapter) continue;
        EXPECT_THAT(chapters, Not(Contains(chapter))) << name;
        chapters.push_back(chapter);
    }
    EXPECT_GT(chapters.size(), 1U);
}

TEST(LessonText, EverySliderNamesASetting) {
    for (const std::string& name : lessonNames()) {
        Scene scene = loadScene("lesson:" + name).scene;
        if (scene.view.slider.empty()) continue;
        EXPECT_THAT(findFields(scene, scene.view.slider), Not(IsEmpty())) << name;
    }
}

TEST(LessonText, ToonQuotesItsReflectionFile) {
    const std::string source = readFile(sourceFile("models/toon.glsl"));
    const std::vector<std::string> lines = linesIn(lessonView("toon").code);
    EXPECT_THAT(lines, Not(IsEmpty()));
    for (const std::string& line : lines) EXPECT_THAT(source, HasSubstr(line));
}

} // namespace
} // namespace shadelab::tests::lesson_text
