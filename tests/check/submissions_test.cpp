#include "check/tutorial_program.hpp"

#include <shadelab/check/reports.hpp>

namespace shadelab::tests {
namespace {

/// Each as `VERTEX+FRAGMENT`, relative to the folder, and with a `!` if it has an error.
std::vector<std::string> submissionsIn(const Scratch& folder, const std::vector<Path>& names) {
    std::vector<Path> paths;
    paths.reserve(names.size());
    for (const Path& name : names) paths.push_back(folder / name);
    std::vector<std::string> found;
    for (const auto& [files, error] : check::findSubmissions(paths)) {
        const auto name = [&](const Path& file) { return file.lexically_relative(folder.path()).generic_string(); };
        found.push_back(name(files.vertex) + "+" + name(files.fragment) + (error.empty() ? "" : "!"));
    }
    return found;
}

TEST(Submissions, AFoldersShadersArePairedByStemOrAsItsOnlyPair) {
    Scratch folder;
    for (const char* name : {"c/ann/a.vert", "c/ann/A.FRAG", "c/ann/b.vs", "c/ann/b.fs", "c/ann/lonely.frag",
                             "c/ann/._a.frag", "c/bob/main.vert", "c/bob/phong.frag", "c/.git/x.frag"})
        folder.write(name, "");
    for (const char* name : {"c/cy/vertex.glsl", "c/di/a_vs.glsl", "c/di/b_vs.glsl"})
        folder.write(name, tutorialVertexShader);
    for (const char* name : {"c/cy/fragment.glsl", "c/cy/unit.test.glsl", "c/di/a_fs.glsl", "c/di/b_fs.glsl"})
        folder.write(name, tutorialFragmentShader);
    folder.write("c/cy/common.glsl", "float half(float x) { return x / 2.0; }");
    create_directory_symlink(folder / "c", folder / "c/bob/loop");
    EXPECT_THAT(submissionsIn(folder, {"c"}),
                ElementsAre("c/ann/a.vert+c/ann/A.FRAG", "c/ann/b.vs+c/ann/b.fs", "+c/ann/lonely.frag!",
                            "c/bob/main.vert+c/bob/phong.frag", "c/cy/vertex.glsl+c/cy/fragment.glsl",
                            "c/di/a_vs.glsl+c/di/a_fs.glsl", "c/di/b_vs.glsl+c/di/b_fs.glsl"));
}

TEST(Submissions, AProgramThatIsNamedTwiceIsListedOnce) {
    Scratch folder;
    for (const char* name : {"a/a.vert", "a/a.frag", "b/x.vert", "b/y.frag", "notes.md"}) folder.write(name, "");
    EXPECT_THAT(submissionsIn(folder, {"a/a.vert", "a/a.frag", "a", "b/x.vert", "b/y.frag", "notes.md"}),
                ElementsAre("a/a.vert+a/a.frag", "b/x.vert+b/y.frag", "+notes.md!"));
    EXPECT_THROW(submissionsIn(folder, {"c"}), InputError);
}

TEST(CheckReports, NamesStayText) {
    const std::vector<check::CheckedProgram> programs{
        {{{"=cmd|a,\"b\".vert", " @<x>&\n\x1b\xff.frag"}}, {.error = "-1 is wrong\nand more"}}};
    EXPECT_THAT(check::csvReport(programs, false),
                ::testing::EndsWith(
                    "reason\r\n\"'=cmd|a,\"\"b\"\".vert\",\"' @<x>&\n??.frag\",false,,,,,,,,,,,'-1 is wrong\r\n"));
    EXPECT_THAT(check::junitReport(programs),
                HasSubstr(R"(<testsuite name=" @&#60;x&#62;&#38;&#10;??.frag" tests="1" failures="0" errors="1")"));
}

TEST(CheckReports, AProgramOnWhichNothingWasTriedFailsInJunitToo) {
    const check::Report report{.laws = {{"facing", check::Verdict::NotTried}, {"finite", check::Verdict::Holds}}};
    const std::vector<check::CheckedProgram> programs{{{{"a.vert", "a.frag"}}, report}};
    EXPECT_THAT(check::junitReport(programs),
                HasSubstr(R"(<testsuites tests="3" failures="1" errors="0" skipped="1">)"));
}

} // namespace
} // namespace shadelab::tests
