#include "check/tutorial_program.hpp"

#include <shadelab/check/examination.hpp>
#include <shadelab/check/sample_programs.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class SamplePrograms : public Drawing {};

TEST_F(SamplePrograms, TheStarterHoldsEveryLawAndIsLikePhongShadingAlone) {
    check::Request request{.files = {"sample:/programs/starter.vert", "sample:/programs/starter.frag"},
                           .like = "phong"};
    const check::Report report = check::examine(request);
    EXPECT_THAT(lawsThatAre(check::Verdict::Holds, report), SizeIs(9));
    EXPECT_THAT(report.warnings, IsEmpty());
    request.like = "gouraud";
    EXPECT_THAT(lawsThatAre(check::Verdict::Broken, check::examine(request)), ElementsAre("like"));
}

TEST_F(SamplePrograms, TheStarterDrawsOurPictureUnderTheDefaultLights) {
    Scene scene = loadScene("sample:/goblet.obj").scene;
    scene.render.resolution = {160, 120};
    applyMode(scene.render, "phong");
    const Image ours = draw(scene);
    applyMode(scene.render, "sample:/programs/starter.frag");
    EXPECT_THAT(resolveScene(scene), IsEmpty());
    EXPECT_EQ(pixelsApart(draw(scene), ours, 1), 0U);
    EXPECT_THAT(pipeline.warnings, IsEmpty());
}

struct SampleExercise {
    int number;
    std::string law;
    ShaderEdits remedy;
};

class SampleExercises : public Drawing, public ::testing::WithParamInterface<SampleExercise> {};

INSTANTIATE_TEST_SUITE_P(Check, SampleExercises,
                         ::testing::ValuesIn(std::vector<SampleExercise>{
                             {1, "highlight", {{"reflect(L", "reflect(-L"}}},
                             {2, "facing", {{"L = normalize", "L = -normalize"}}},
                             {3, "dark-side", {{"diffuse = dot(N, L)", "diffuse = max(dot(N, L), 0.0)"}}},
                             {4, "unit-normals", {{"N = worldNormal", "N = normalize(worldNormal)"}}},
                             {5, "placement", {{"normalize(normal)", "transpose(inverse(mat3(model))) * normal"}}},
                             {6, "scaling", {{"mat3(model)", "transpose(inverse(mat3(model)))"}}},
                             {7,
                              "viewpoint",
                              {{"out vec4", "uniform vec3 cameraPosition; out vec4"},
                               {"(-world", "(cameraPosition - world"}}},
                             {8, "finite", {{"dot(R, V)", "max(dot(R, V), 0.0)"}}},
                         }),
                         [](const auto& test) { return std::to_string(test.param.number); });

TEST_P(SampleExercises, BreakOneLawUntilMended) {
    const std::string stem = fmt::format("sample:/programs/exercise-{}", GetParam().number);
    const ProgramFiles files{stem + ".vert", stem + ".frag"};
    const check::Report report = check::examine({.files = files, .wantsPictures = true});
    ASSERT_THAT(lawsThatAre(check::Verdict::Broken, report), ElementsAre(GetParam().law));
    const check::LawResult law = lawNamed(GetParam().law, report);
    EXPECT_TRUE(law.place.has_value());
    ASSERT_THAT(law.pictures, SizeIs(2));
    EXPECT_GT(pixelsApart(law.pictures[0].image, law.pictures[1].image, 16), 500U);

    Scratch folder;
    const ProgramFiles mended =
        writeEditedProgram(folder, "mended", GetParam().remedy, readText(files.vertex), readText(files.fragment));
    EXPECT_THAT(lawsThatAre(check::Verdict::Holds, check::examine({.files = mended})), SizeIs(8));
}

TEST(CopySamplePrograms, LeavesTheUsersFilesAlone) {
    Scratch folder;
    folder.write("mine/exercise-1.frag", "my work");
    const std::vector<Path> copies = check::copySamplePrograms(folder / "mine");
    ASSERT_THAT(copies, SizeIs(18));
    EXPECT_EQ(copies[0], folder / "mine/starter.frag");
    EXPECT_EQ(folder.read("mine/exercise-1.frag"), "my work");
    EXPECT_EQ(folder.read("mine/exercise-1.vert"), readFile("sample:/programs/exercise-1.vert"));
    EXPECT_THROW(check::copySamplePrograms(folder / "no/parent"), InputError);
}

} // namespace
} // namespace shadelab::tests
