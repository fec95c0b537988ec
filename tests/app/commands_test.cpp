#include "cli/exit_status.hpp"
#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/io/image_file.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/texture.hpp>

#include <nlohmann/json.hpp>

#include <csignal>
#include <map>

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
    const Finished full = run("ulimit -f 1; exec shadelab export sample:/goblet.obj -o a.obj", folder);
    EXPECT_EQ(full.status, 2);
    EXPECT_THAT(full.err, HasSubstr("a.obj"));
    EXPECT_THAT(folder.names(), ElementsAre("a.obj"));
    EXPECT_EQ(folder.read("a.obj"), "old");
}

TEST_F(Commands, AWriteBackThatIsCutShortLeavesTheModelAndSaysWhy) {
    const std::string model = readFile(sourceFile("models/goblet.fbx"));
    folder.write("a.fbx", model);
    const std::string writeBack = "shadelab export a.fbx --write-back -o a.fbx --set 'material.*.kd=0.5'";
    const Finished full = run("ulimit -f 1; exec " + writeBack, folder);
    EXPECT_EQ(full.status, 2);
    EXPECT_THAT(full.err, HasSubstr("a.fbx: cannot write"));
    EXPECT_THAT(folder.names(), ElementsAre("a.fbx"));
    EXPECT_TRUE(folder.read("a.fbx") == model);

    const Finished done = run(writeBack + " --set object.0.scale=2", folder);
    EXPECT_EQ(done.status, 0);
    EXPECT_THAT(done.err, HasSubstr("object.0.scale=2 is left out"));
    EXPECT_FALSE(folder.read("a.fbx") == model);
}

TEST_F(Commands, AZipIsNeitherWrittenIntoNorTakenForAShader) {
    ASSERT_EQ(shadelab("export sample:/die.obj -o a.zip").status, 0);
    EXPECT_THAT(shadelab("export a.zip -o a.zip/b.toml").err, HasSubstr("a zip is never changed"));
    for (const std::string command : {"check", "test"})
        EXPECT_THAT(shadelab(command + " a.zip").err, HasSubstr("unpack the zip"));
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

class Inputs : public Commands {
protected:
    Inputs() {
        folder.write("crate.obj", "mtllib crate.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1");
        folder.write("crate.mtl", "newmtl m\nmap_Kd crate.png\ndisp heights.png\nnewmtl unused\nmap_Kd spare.png");
        for (const char* name : {"crate.png", "heights.png", "spare.png", "sky.png", "a.diff.png"})
            folder.write(name, pngOf(2, {{200, 9, 0, 255}, {200, 9, 0, 255}}));
        folder.write("two.toml",
                     "[environment]\nmap = 'sky.png'\n[[object]]\nfile = 'crate.obj'\n[[object]]\nshape = 'cube'");
        folder.write("common.inc", "const int n = 1;");
        folder.write("a.test.glsl", "#include \"common.inc\"\nTEST(a) { EXPECT_EQ(n, 1); }");
        folder.write("b.test.glsl", "TEST(b) { EXPECT_TRUE(true); }");
        std::filesystem::create_symlink("crate.png", folder / "link.png");
    }
    [[nodiscard]] std::map<std::string, std::string> contents() const {
        std::map<std::string, std::string> all;
        for (const std::string& name : folder.names()) all[name] = folder.read(name);
        return all;
    }
};

TEST_F(Inputs, NoCommandWritesOverOne) {
    const auto before = contents();
    for (const char* command :
         {"render crate.obj -o crate.png", "render crate.obj -o link.png", "render crate.obj -o heights.png",
          "render crate.obj -o spare.png", "compare crate.obj -o ./crate.png",
          "render two.toml --set environment.map=white -o sky.png", "render crate.obj --reference a.diff.png -o a.png",
          "export two.toml -o crate.obj", "test --coverage a.test.glsl b.test.glsl", "test . --junit new.FRAG",
          "test . --junit common.inc", "test . --junit r.txt --coverage ./r.txt"}) {
        const Finished done = shadelab(command);
        EXPECT_EQ(done.status, 2) << command;
        EXPECT_EQ(done.out, "") << command;
        EXPECT_EQ(contents(), before) << command;
    }
}

TEST_F(Inputs, AnOutputWithNoFolderIsRefusedBeforeAnyWork) {
    for (const char* command : {"render crate.obj -o gone/a.png", "compare crate.obj -o gone/a.png",
                                "export crate.obj -o gone/a.obj", "fit crate.obj --to phong -o gone/a.toml",
                                "diff sky.png crate.png -o gone/a.png", "test . --junit gone/a.xml"}) {
        const Finished done = shadelab(command);
        EXPECT_EQ(done.status, 2) << command;
        EXPECT_EQ(done.out, "") << command;
        EXPECT_THAT(done.err, HasSubstr("the folder gone does not exist")) << command;
    }
}

TEST_F(Inputs, ExportMayReplaceItsOwnSceneOrObjAndLeavesTheirTexturesAlone) {
    EXPECT_EQ(shadelab("export two.toml -o two.toml").status, 0);
    const std::string blue = pngOf(1, {{0, 0, 255, 255}}) + "with its own trailer";
    folder.write("crate_texture1.png", blue);
    folder.write("crate.mtl", "newmtl m\nmap_Kd crate.png\nmap_Ks crate_texture1.png");
    for (int round = 0; round < 2; ++round) {
        ASSERT_EQ(shadelab("export crate.obj -o crate.obj").status, 0);
        EXPECT_EQ(folder.read("crate_texture1.png"), blue);
        const TextureMaps maps = loadScene(folder / "crate.obj").scene.materials.at("m").maps;
        EXPECT_EQ(colorAt(maps.diffuse.texture->image(), 0, 0), glm::dvec3(200, 9, 0));
        EXPECT_EQ(colorAt(maps.specular.texture->image(), 0, 0), glm::dvec3(0, 0, 255));
    }
}

TEST_F(Commands, APictureThatShowsNoneOfTheModelSaysWhy) {
    const std::string clear = die + "--set 'material.*.opacity=0' ";
    EXPECT_THAT(shadelab("render" + clear + "-o a.png").err, HasSubstr("is invisible"));
    EXPECT_THAT(shadelab("render" + clear + "--set render.ground=true -o a.exr").err, HasSubstr("is invisible"));
    EXPECT_THAT(shadelab("compare" + clear + "--modes phong --json").err, HasSubstr("is invisible"));
    EXPECT_THAT(shadelab("render" + die + "--set camera.position=0,0,9 --set camera.target=0,0,20 -o a.png").err,
                HasSubstr("out of view"));
    EXPECT_EQ(shadelab("render" + die + "--set 'material.*.kd=0' --set render.ground=true -o a.png").err, "");
}

TEST(ExitStatus, AnInternalErrorIsNotBlamedOnTheInput) {
    const auto statusFor = [](const auto& error) {
        return cli::exitStatusOf([&]() -> cli::Status { throw std::decay_t<decltype(error)>{error}; });
    };
    EXPECT_EQ(statusFor(std::out_of_range{"map::at"}), cli::Status::MachineCannot);
    EXPECT_EQ(statusFor(std::bad_alloc{}), cli::Status::MachineCannot);
    EXPECT_EQ(statusFor(InputError{"a.obj: no faces"}), cli::Status::BadInput);
}

} // namespace
} // namespace shadelab::tests
