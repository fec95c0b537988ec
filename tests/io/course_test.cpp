#include "support/checks.hpp"

#include <shadelab/io/course.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/io/zip/zip_writer.hpp>

namespace shadelab::tests {
namespace {

class CourseListings : public ::testing::Test {
protected:
    /// Its model is missing, so a listing that loaded it would fail.
    static std::string scene(const std::string& view = "") {
        return "[view]\n" + view + "\n[[object]]\nfile = 'missing.obj'";
    }

    /// Such as `Chapter: First Second` for each chapter.
    static std::vector<std::string> outline(const Course& course) {
        std::vector<std::string> lines;
        for (const Course::Chapter& chapter : course.chapters) {
            lines.emplace_back(chapter.title + ":");
            for (std::size_t i = chapter.begin; i < chapter.end; ++i) lines.back() += " " + course.lessons.at(i).title;
        }
        return lines;
    }

    static std::string packedTriangle(const std::string& title) {
        return zip::encodeZip({{"scene.toml", "[view]\ntitle = '" + title + "'\n[[object]]\nfile = 'models/t.obj'"},
                               {"models/t.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"}});
    }

    Path zipped(const zip::Files& files) { return folder.write("course.zip", zip::encodeZip(files)); }

    Scratch folder;
};

TEST_F(CourseListings, NamesAreInNaturalOrder) {
    for (const char* name : {"10", "2", "B", "a10", "a9", "a", "003"})
        folder.write(std::string{name} + ".toml", scene());
    EXPECT_THAT(outline(readCourse(folder.path())), ElementsAre(": 2 003 10 a a9 a10 B"));
}

TEST_F(CourseListings, AChapterIsTheScenesOwnOrElseItsFolder) {
    folder.write("optics/1.toml", scene("chapter = 'Light'\ntitle = 'Diffuse'"));
    folder.write("optics/2.toml", scene());
    folder.write("optics/3.toml", scene("chapter = 'Light'"));
    folder.write("optics/week 10/a.toml", scene());
    folder.write("optics/week 2/unpacked/scene.toml", scene());
    folder.write("optics/z.toml", scene());
    const Course course = readCourse(folder / "optics/");
    EXPECT_EQ(course.title, "optics");
    EXPECT_THAT(outline(course), ElementsAre("Light: Diffuse 3", ": 2", "week 2: unpacked", "week 10: a", ": z"));
    EXPECT_EQ(course.find(folder / "optics/week 2/../2.toml"), 2U);
    EXPECT_EQ(course.chapterOf(1).title, "Light");
    EXPECT_EQ(course.chapterOf(3).title, "week 2");
}

TEST_F(CourseListings, OtherFilesAreSkippedAndBrokenScenesAreListed) {
    folder.write("pyproject.toml", "[project]\nname = 'objects'");
    folder.write(".git/a.toml", scene());
    folder.write("model.zip", zip::encodeZip({{"m.obj", ""}}));
    folder.write("1.toml", "[[object]\n");
    folder.write("2.toml", scene("title = 7\nmisspelt = true"));
    folder.write("3.zip", "PK, but cut off");
    folder.write("2.png", "");
    const Course course = readCourse(folder.path());
    EXPECT_THAT(outline(course), ElementsAre(": 1 2 3"));
    EXPECT_EQ(course.lessons.at(0).thumbnail, "");
    EXPECT_EQ(course.lessons.at(1).thumbnail, folder / "2.png");
}

TEST_F(CourseListings, WhatIsNoCourseSaysWhy) {
    EXPECT_THAT(refusal([&] { readIfCourse(folder.path()); }), HasSubstr("it holds no scene file"));
    EXPECT_THAT(refusal([&] { readCourse(folder / "gone"); }), HasSubstr("gone: there is no such folder"));
    EXPECT_THAT(refusal([&] { readCourse(folder.write("a.toml", scene())); }), HasSubstr("a single file"));
}

TEST_F(CourseListings, AZipOfOneSceneOrModelIsNoCourse) {
    EXPECT_FALSE(readIfCourse(folder.write("one.zip", packedTriangle("One"))));
    EXPECT_FALSE(readIfCourse(zipped({{"a.toml", scene()}, {"notes.toml", "not TOML"}})));
    EXPECT_FALSE(readIfCourse(zipped({{"m.obj", ""}, {"source.zip", zip::encodeZip({{"m.fbx", ""}})}})));
    EXPECT_FALSE(readIfCourse(folder.write("misnamed.zip", "ply")));
}

TEST_F(CourseListings, TheFolderThatWasZippedIsNoChapter) {
    const auto course = readIfCourse(zipped({{"all/1.toml", scene()}, {"all/more/2.toml", scene()}}));
    ASSERT_TRUE(course);
    EXPECT_THAT(outline(course.value()), ElementsAre(": 1", "more: 2"));
    EXPECT_EQ(course.value().lessons.at(1).input, folder / "course.zip/all/more/2.toml");
}

TEST_F(CourseListings, APackedSceneInAZipOpensAndIsSavedByNamesThatLast) {
    const Course course = readCourse(zipped({{"1.zip", packedTriangle("One")}, {"2.zip", packedTriangle("Two")}}));
    EXPECT_THAT(outline(course), ElementsAre(": One Two"));
    const Scene second = loadScene(course.lessons.at(1).input).scene;
    EXPECT_EQ(second.view.title, "Two");
    const Path& model = second.objects.at(0).file;
    EXPECT_EQ(zipOf(model), folder / "course.zip");
    EXPECT_EQ(withZipNames(model.string()), (folder / "course.zip/2.zip/models/t.obj").string());

    saveScene(folder / "saved.toml", second);
    EXPECT_THAT(folder.read("saved.toml"), HasSubstr("\"course.zip/2.zip/models/t.obj\""));
    EXPECT_EQ(loadScene(folder / "saved.toml").scene.objects.at(0).file, model);
}

TEST_F(CourseListings, AThirdLevelOfZipsIsNotUnpacked) {
    zipped({{"a.zip", zip::encodeZip({{"b.zip", packedTriangle("Deep")}})}});
    EXPECT_THAT(refusal([&] { loadScene(folder / "course.zip/a.zip/b.zip/scene.toml"); }), HasSubstr("does not hold"));
    EXPECT_THAT(refusal([&] { loadScene(folder / "course.zip/a.zip/b.zip"); }), HasSubstr("course.zip/a.zip/b.zip"));
}

TEST(BuiltInCourse, HasTheLessonsInTheOrderOfTheirFiles) {
    const std::vector<std::string> names = lessonNames();
    ASSERT_THAT(builtInCourse().lessons, SizeIs(names.size()));
    for (std::size_t i = 0; i < names.size(); ++i) EXPECT_EQ(builtInCourse().find("lesson:" + names[i]), i);
    EXPECT_EQ(builtInCourse().find("lesson:TERMS"), 0U);
}

} // namespace
} // namespace shadelab::tests
