#include "check/tutorial_program.hpp"
#include "support/process.hpp"

#include <shadelab/io/image_file.hpp>

#include <nlohmann/json.hpp>

namespace shadelab::tests {
namespace {

TEST(CheckCommand, OneProgramGetsItsFindingsWithTheirLinesAndPictures) {
    Scratch folder;
    writeEditedProgram(folder, "mine", {{"(-L", "(L"}});
    const Finished done = run("shadelab check mine.vert+mine.frag -o shown", folder);
    EXPECT_EQ(done.status, 1) << done.err;
    EXPECT_THAT(done.out, AllOf(HasSubstr("BROKEN     highlight, at mine.frag:13"),
                                HasSubstr("13 | float cosine = dot(reflect(L, N), V);")));
    EXPECT_EQ(readImage(folder / "shown/mine-highlight-2.png").width, 320);
    EXPECT_EQ(run("shadelab check mine.frag --allow highlight", folder).status, 0);
}

TEST(CheckCommand, ABadSubmissionSpoilsNoOther) {
    Scratch folder;
    writeEditedProgram(folder, "class/a-right/p", {});
    writeEditedProgram(folder, "class/b-typo/p", {{"lightPos - P", "oops"}});
    writeEditedProgram(folder, "class/c-endless/p", {{"result =", "while (color.x >= 0.0) color.y += 1.0; result ="}});
    writeEditedProgram(folder, "class/d-junk/p", {}, "\x7f\xfe\x01\x02");
    folder.write("class/e-link/p.vert", tutorialVertexShader);
    create_symlink(Path{"p.frag"}, folder / "class/e-link/p.frag");
    folder.write("class/f-lonely/p.frag", tutorialFragmentShader);
    const Finished done = run("shadelab check class --json --csv marks.csv --junit marks.xml", folder);
    EXPECT_EQ(done.status, 1) << done.err;
    const nlohmann::json programs = nlohmann::json::parse(done.out).at("programs");
    ASSERT_EQ(programs.size(), 6U);
    EXPECT_EQ(programs[0].at("passed"), true);
    const std::array errors{"p.frag:10", "does not end", "p.vert", "p.frag", "no partner"};
    for (std::size_t i = 0; i < errors.size(); ++i)
        EXPECT_THAT(programs[i + 1].at("error").get<std::string>(), HasSubstr(errors.at(i)));
    EXPECT_EQ(std::ranges::count(folder.read("marks.csv"), '\n'), 7);
    EXPECT_THAT(folder.read("marks.xml"), HasSubstr(R"(tests="13" failures="0" errors="5")"));

    const Finished shard = run("shadelab check class --shard 2/4", folder);
    EXPECT_THAT(shard.out, AllOf(HasSubstr("b-typo/p.frag\n"), HasSubstr("f-lonely/p.frag\n"), HasSubstr("0 of 2")));
    for (const std::string alone : {"class/b-typo", "class/f-lonely/p.frag"})
        EXPECT_EQ(run("shadelab check " + alone, folder).status, 2) << alone;
}

TEST(CheckCommand, DemandsAnotherProgramsPictureInAScene) {
    Scratch folder;
    writeEditedProgram(folder, "model-answer", {});
    writeEditedProgram(folder, "class/a", {});
    writeEditedProgram(folder, "class/b", {{"32.0", "8.0"}});
    folder.write("ball.toml", "[render]\nresolution = [96, 96]\n[[object]]\nshape = 'sphere'\n");
    const Finished done = run("shadelab check class --like model-answer.frag --scene ball.toml", folder);
    EXPECT_EQ(done.status, 1) << done.err;
    EXPECT_THAT(done.out, AllOf(::testing::StartsWith("b.frag\n  BROKEN     like"), HasSubstr("In ball.toml"),
                                HasSubstr("1 of 2")));
}

TEST(CheckCommand, AClassShowsTheWarningsOfAProgramThatPasses) {
    Scratch folder;
    writeEditedProgram(folder, "a", {{"out vec4", "uniform float zz; out vec4"}, {"(color,", "(color * zz,"}});
    writeEditedProgram(folder, "b", {});
    const Finished done = run("shadelab check . --set input.zz=1", folder);
    EXPECT_EQ(done.status, 0) << done.err;
    EXPECT_THAT(done.out,
                ::testing::StartsWith("b.frag\n  Warning: input.zz is set, but the program reads no such input."));
}

TEST(CheckCommand, RefusesBadOptionsBeforeAnyWork) {
    Scratch folder;
    writeEditedProgram(folder, "mine", {{"out vec4", "#include \"shared.txt\"\nout vec4"}});
    folder.write("shared.txt", "// shared\n");
    folder.write("ball.toml", "[[object]]\nshape = 'sphere'\n");
    create_directory(folder / "empty");
    const std::vector<std::string> before = folder.names();
    for (const auto& [arguments, words] : std::vector<std::pair<std::string, std::string>>{
             {"mine.frag --csv shared.txt", "replace one of the inputs"},
             {"mine.frag --like phong --scene ball.toml --junit ball.toml", "replace one of the inputs"},
             {"--csv other.frag mine.frag", "a shader's name"},
             {"mine.frag --csv a --junit ./a", "the same file"},
             {"mine.frag --junit no/marks.xml", "does not exist"},
             {"mine.frag -o no/pictures", "cannot make this folder"},
             {"mine.frag -o mine.vert", "cannot make this folder"},
             {"mine.frag --allow darkside", "dark-side"},
             {"mine.frag --set light.0.type=spot", "only input.NAME and render.light_space"},
             {"mine.frag --like fong", "unknown mode"},
             {"mine.frag --scene ball.toml", "--like"},
             {"mine.frag --shard 3/2", "I/N"},
             {"empty", "no programs found"},
             {"nothing", "no such file or folder"},
             {"", "PATH is required"}}) {
        const Finished done = run("shadelab check " + arguments, folder);
        EXPECT_EQ(done.status, 2) << arguments;
        EXPECT_THAT(done.err, HasSubstr(words));
        EXPECT_EQ(done.out, "");
    }
    EXPECT_EQ(folder.names(), before);
    EXPECT_EQ(folder.read("shared.txt"), "// shared\n");
}

} // namespace
} // namespace shadelab::tests
