#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/io/image_file.hpp>

#include <nlohmann/json.hpp>

#include <csignal>

namespace shadelab::tests {
namespace {

class Commands : public ::testing::Test {
protected:
    Finished shadelab(const std::string& arguments) { return run("shadelab " + arguments, folder); }
    nlohmann::json json(const std::string& arguments) {
        return nlohmann::json::parse(shadelab(arguments + " --json").out);
    }

    Scratch folder;
    std::string die = " sample:/die.obj --resolution 64x48 ";
};

TEST_F(Commands, RenderWritesAPictureOfTheSizeAskedFor) {
    ASSERT_EQ(shadelab("render" + die + "--set render.background=1,0,0 -o 'a b.png'").status, 0);
    const Image image = readImage(folder / "a b.png");
    EXPECT_EQ(glm::ivec2(image.width, image.height), glm::ivec2(64, 48));
    EXPECT_EQ(colorAt(image, 0, 0), glm::dvec3(255, 0, 0));
    EXPECT_NE(colorAt(image, 32, 24), glm::dvec3(255, 0, 0));
}

TEST_F(Commands, AFailedReferenceLeavesTheNewPictureAndAHeatMap) {
    shadelab("render" + die + "-o ref.png");
    EXPECT_EQ(shadelab("render" + die + "--reference ref.png").status, 0);
    EXPECT_THAT(folder.names(), SizeIs(1));
    EXPECT_EQ(shadelab("render" + die + "--mode unlit --reference ref.png").status, 1);
    EXPECT_THAT(folder.names(), ElementsAre("ref.actual.png", "ref.diff.png", "ref.png"));
}

TEST_F(Commands, AnInputIsNotReplacedByAccident) {
    shadelab("render" + die + "-o ref.png");
    EXPECT_EQ(shadelab("render" + die + "--mode unlit -o ./ref.png --reference ref.png").status, 2);
    folder.write("shared.mtl", "newmtl m");
    folder.write("a.obj", "mtllib shared.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    EXPECT_THAT(shadelab("export a.obj -o shared.obj").err, HasSubstr("would replace shared.mtl"));
    EXPECT_EQ(folder.read("shared.mtl"), "newmtl m");
}

TEST_F(Commands, DiffCountsPixelsBeyondItsTolerance) {
    folder.write("a.png", pngOf(2, {{0, 0, 0, 255}, {0, 0, 0, 255}}));
    folder.write("b.png", pngOf(2, {{0, 3, 0, 255}, {2, 0, 0, 255}}));
    EXPECT_EQ(shadelab("diff a.png b.png").status, 1);
    EXPECT_EQ(shadelab("diff a.png b.png --tolerance 3").status, 0);
    EXPECT_EQ(shadelab("diff a.png b.png --max-share 0.5").status, 0);
    EXPECT_NEAR(json("diff a.png b.png")["rmse"].get<double>(), std::sqrt(13.0 / 6) / 255, 1e-9);
}

TEST_F(Commands, CompareMeasuresWhatRenderDraws) {
    const std::string input = " sample:/goblet.obj --resolution 64x64 ";
    const nlohmann::json sheet = json("compare" + input + "-o sheet.png");
    EXPECT_EQ(sheet["against"], "phong");
    ASSERT_EQ(sheet["modes"].size(), 4U);
    EXPECT_TRUE(sheet["modes"][2]["psnr"].is_null());
    shadelab("render" + input + "--mode gouraud -o a.png");
    shadelab("render" + input + "--mode phong -o b.png");
    EXPECT_GT(sheet["modes"][1]["rmse"], 0);
    EXPECT_EQ(sheet["modes"][1]["rmse"], json("diff a.png b.png")["rmse"]);
    EXPECT_GT(readImage(folder / "sheet.png").width, 127);
}

TEST_F(Commands, ProbeGivesTheEquationsNumbers) {
    folder.write(
        "s.toml",
        "render.resolution = [9, 9]\ncamera.position = [0, 0, 5]\nmaterial.m = {}\n"
        "light = [{position = [0, 3, 4.5], attenuation = [0, 0.4, 0]}]\nobject = [{shape = 'cube', material = 'm'}]");
    const nlohmann::json probe = json("probe s.toml 4 4");
    EXPECT_EQ(probe["material"], "m");
    EXPECT_NEAR(probe["lights"][0]["n_dot_l"].get<double>(), 0.8, 1e-5);
    EXPECT_NEAR(probe["lights"][0]["attenuation"].get<double>(), 0.5, 1e-5);
    EXPECT_NEAR(probe["color"][0].get<double>(), 0.04 + 0.5 * 0.8 * 0.8, 1e-5);
    EXPECT_EQ(json("probe s.toml 0 0")["hit"], false);
    EXPECT_THAT(shadelab("probe s.toml 9 0").err, HasSubstr("0 to 8"));
}

TEST_F(Commands, InfoCountsAndListsRepairs) {
    folder.write("m.mtl", "newmtl a\"b\\c\nKd 1 0 0");
    folder.write("m.obj", "mtllib m.mtl\nusemtl a\"b\\c\nv 0 0 0\nv 1 0 0\nv 1 0 2\nv 0 0 2\ns 1\nf 1 2 3 4\nl 1 2");
    const nlohmann::json info = json("info m.obj --up +Z");
    EXPECT_EQ(info["triangles"], 2);
    EXPECT_NEAR(info["bounds"]["max"][1].get<double>(), 2, 1e-9);
    EXPECT_EQ(info["objects"][0]["normals"]["groups"], 1);
    EXPECT_EQ(info["materials"][0]["name"], "a\"b\\c");
    EXPECT_THAT(shadelab("info m.obj").out, AllOf(HasSubstr("Ka is absent"), HasSubstr("m.obj:9")));
}

TEST_F(Commands, ABadCallIsStatusTwoAndWritesNothing) {
    for (const auto& [arguments, word] : std::vector<std::pair<std::string, std::string>>{
             {"render gone.obj -o a.png", "gone.obj"},
             {"rendr sample:/die.obj", "'render'"},
             {"render lesson:glas -o a.png", "'glass'"},
             {"render" + die + "--mode fong -o a.png", "'phong'"},
             {"render" + die + "--set light.0.cutof=1 -o a.png", "'cutoff'"},
             {"render" + die + "-o gone/a.png", "gone/a.png"},
             {"render" + die, "-o"},
             {"export" + die + "-o a.fbx", ".obj"}}) {
        const Finished done = shadelab(arguments);
        EXPECT_EQ(done.status, 2) << arguments;
        EXPECT_THAT(done.err, HasSubstr(word));
        EXPECT_EQ(done.out, "");
    }
    EXPECT_THAT(folder.names(), IsEmpty());
}

TEST_F(Commands, AMachineThatCannotIsStatusThree) {
    EXPECT_EQ(shadelab("").status, 3);
    EXPECT_EQ(run("MESA_GL_VERSION_OVERRIDE=3.3 __EGL_VENDOR_LIBRARY_FILENAMES=none shadelab render" + die + "-o a.png",
                  folder)
                  .status,
              3);
}

// A limit on the size of files stops a write part of the way, as a full disk does.
TEST_F(Commands, ASaveThatIsCutShortLeavesTheOldFile) {
    folder.write("a.obj", "old");
    const Finished full = run("trap '' XFSZ; ulimit -f 1; exec shadelab export sample:/goblet.obj -o a.obj", folder);
    EXPECT_EQ(full.status, 2);
    EXPECT_THAT(full.err, HasSubstr("a.obj"));
    EXPECT_THAT(folder.names(), ElementsAre("a.obj"));
    EXPECT_EQ(run("ulimit -c 0 -f 1; exec shadelab export sample:/goblet.obj -o a.obj", folder).status, 128 + SIGXFSZ);
    EXPECT_EQ(folder.read("a.obj"), "old");
}

TEST_F(Commands, DiffWillNotWriteOverItsOwnInput) {
    const std::string picture = pngOf(1, {{9, 9, 9, 255}});
    folder.write("a.png", picture);
    EXPECT_EQ(shadelab("diff a.png a.png -o a.png").status, 2);
    EXPECT_EQ(folder.read("a.png"), picture);
}

TEST_F(Commands, APositionMakesANewLightAPointAndIsIdleOnADirectionalOne) {
    EXPECT_EQ(shadelab("export" + die + "--set light.3.diffuse=1 --set light.3.position=1,2,3 -o a.toml").err, "");
    EXPECT_THAT(folder.read("a.toml"), HasSubstr("type = \"point\"\nposition = [1"));
    EXPECT_THAT(shadelab("info" + die + "--set light.0.position=1,2,3").err, HasSubstr("light.0.type=point"));
}

} // namespace
} // namespace shadelab::tests
