// The commands, with a user's own shader program as their mode.

#include "program/program_fixture.hpp"
#include "support/process.hpp"

#include <shadelab/io/image_file.hpp>

#include <nlohmann/json.hpp>

namespace shadelab::tests {
namespace {

class ProgramCommands : public ::testing::Test {
protected:
    [[nodiscard]] Finished shadelab(const std::string& arguments) const {
        return run("shadelab " + arguments, pair.folder);
    }
    [[nodiscard]] nlohmann::json json(const std::string& arguments) const {
        return nlohmann::json::parse(shadelab(arguments + " --json").out);
    }

    ProgramOnDisk pair{plainVertexShader,
                       fragmentShaderWith("uniform vec3 kd; uniform float qq;",
                                          "float infinite = 1 / qq;\ncolor = vec4(kd * (1 - qq), 1);")};
    std::string goblet = " sample:/goblet.obj --resolution 64x48 ";
};

TEST_F(ProgramCommands, InfoListsWhatFeedsEachInput) {
    const nlohmann::json info = json("info" + goblet + "--mode a.frag --set input.qq=0,25");
    EXPECT_THAT(info["inputs"], Contains(nlohmann::json{
                                    {"name", "kd"}, {"type", "vec3"}, {"source", "material.kd"}, {"value", nullptr}}));
    EXPECT_THAT(info["inputs"],
                Contains(nlohmann::json{{"name", "qq"}, {"type", "float"}, {"source", nullptr}, {"value", {0.25}}}));
    EXPECT_THAT(json("info" + goblet)["inputs"], IsEmpty());
}

TEST_F(ProgramCommands, ProbeListsTheAssignmentsOfTheCornersAndThenOfThePixel) {
    const nlohmann::json values = json("probe" + goblet + "32 16 --mode a.frag")["values"];
    ASSERT_THAT(values, SizeIs(3 * 4 + 2));
    EXPECT_EQ(values[4]["corner"], 1);
    EXPECT_EQ(
        values[12],
        (nlohmann::json{{"file", "a.frag"}, {"line", 5}, {"name", "infinite"}, {"value", "inf"}, {"corner", nullptr}}));
    EXPECT_THAT(shadelab("probe" + goblet + "32 16 --mode a.frag").out,
                HasSubstr("a.frag:6    color = 0.05 0.34 0.68 1"));
}

TEST_F(ProgramCommands, ItIsComparedAndFittedToAsAnyModeIs) {
    EXPECT_EQ(json("compare" + goblet + "--modes a.vert+a.frag --against unlit")["modes"][0]["max_error"], 0);
    const nlohmann::json fit = json("fit" + goblet + "--mode unlit --keys kd --to a.frag --set input.qq=0.5");
    EXPECT_NEAR(fit["materials"][1]["kd"][2].get<double>(), 0.34, 0.005);
}

TEST_F(ProgramCommands, ItsKeysMayBeSetInAnyOrder) {
    std::filesystem::rename(pair.files.fragment, pair.folder / "other.frag");
    EXPECT_EQ(shadelab("render" + goblet +
                       "--set render.shading=program --set render.vertex_shader=a.vert "
                       "--set render.fragment_shader=other.frag -o keys.png")
                  .status,
              0);
    ASSERT_EQ(shadelab("render" + goblet + "--mode unlit -o unlit.png").status, 0);
    EXPECT_EQ(readImage(pair.folder / "keys.png"), readImage(pair.folder / "unlit.png"));
}

TEST_F(ProgramCommands, AReportCannotReplaceAnIncludeThatFollowsAMistake) {
    pair.folder.write("a.frag", "#include \"gone.inc\"\n#include \"kept.inc\"");
    pair.folder.write("kept.inc", "// mine");
    EXPECT_THAT(shadelab("check a.frag --csv kept.inc").err, HasSubstr("would replace one of the inputs"));
    EXPECT_EQ(pair.folder.read("kept.inc"), "// mine");
}

TEST_F(ProgramCommands, ABadProgramIsStatusTwo) {
    pair.folder.write("lone.frag", "");
    for (const auto& [arguments, message] :
         {std::pair{"--mode lone.frag", "lone.frag: it has no partner"},
          {"--mode gone.fs", "neither gone.vs nor gone.fs exists"},
          {"--mode a.frag --set input.kd=view", "'view' is neither a source nor a value"},
          {"--mode a.frag --set view.variable=k", "has no scalar or vector 'k'"}}) {
        const Finished done = shadelab("render" + goblet + arguments + " -o no.png");
        EXPECT_EQ(done.status, 2) << arguments;
        EXPECT_THAT(done.err, HasSubstr(message));
    }
    EXPECT_FALSE(isFile(pair.folder / "no.png"));
}

} // namespace
} // namespace shadelab::tests
