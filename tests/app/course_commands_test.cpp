#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/io/zip/zip_writer.hpp>

namespace shadelab::tests {
namespace {

TEST(CourseCommands, LessonsHasOneLineForEachLessonAndHeadingsOnlyOnATerminal) {
    Scratch folder;
    folder.write("c/2.toml", "[view]\nchapter = 'Light'\ntitle = \"Two\\nlines\"");
    folder.write("c/10.toml", "[view]\nchapter = 'Shade'");
    EXPECT_EQ(run("shadelab lessons c", folder).out, "c/2.toml   Two lines\nc/10.toml  10\n");
    EXPECT_EQ(run("script -qc 'shadelab lessons c' /dev/null < /dev/null | tr -d '\\r'", folder).out,
              "Light\nc/2.toml   Two lines\n\nShade\nc/10.toml  10\n");
    EXPECT_THAT("\n" + run("shadelab lessons", folder).out, HasSubstr("\nlesson:terms "));
}

TEST(CourseCommands, RenderSaysHowToNameALesson) {
    Scratch folder;
    const std::string ball = "[[object]]\nshape = 'sphere'";
    folder.write("c.zip", zip::encodeZip({{"1.toml", ball}, {"2.toml", ball}}));
    const Finished refused = run("shadelab render c.zip -o a.png", folder);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, AllOf(HasSubstr("a course of 2 lessons"), HasSubstr("as in c.zip/1.toml")));
    EXPECT_EQ(run("shadelab render c.zip/1.toml -o a.png --resolution 8x8", folder).status, 0);
}

} // namespace
} // namespace shadelab::tests
