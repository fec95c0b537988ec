#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/file_setup.hpp>

#include <nlohmann/json.hpp>

namespace shadelab::tests {
namespace {

class LightNames : public ::testing::Test {
protected:
    LightNames() { scene.lights[1].name = name; }

    const std::string name = "Fenêtre \"2\" */\n#error \\";
    Scene scene = sceneOf("object = [{shape = 'cube'}]", {"light.0.name=Desk lamp"});
    Scratch folder;
};

TEST_F(LightNames, SurviveARoundTripThroughGltf) {
    exportScene(scene, folder / "out.gltf");
    Scene read = loadScene(folder / "out.gltf").scene;
    useFileLights(read);
    EXPECT_EQ(read.lights.at(0).name, "Desk lamp");
    EXPECT_EQ(read.lights.at(1).name, name);
}

TEST_F(LightNames, AreWrittenToJson) {
    exportScene(scene, folder / "out.json");
    EXPECT_EQ(nlohmann::json::parse(folder.read("out.json"))["lights"][1]["name"].get<std::string>(), name);
}

TEST_F(LightNames, AreHarmlessCommentsBesideTheUniformsAndLeaveTheShaderAlone) {
    exportScene(scene, folder / "out.frag");
    const std::string shader = folder.read("out.frag");
    EXPECT_THAT(folder.read("out.uniforms.hpp"),
                AllOf(HasSubstr("// The light \"Desk lamp\"."), Not(HasSubstr("#error"))));
    scene.lights = defaultLights();
    exportScene(scene, folder / "out.frag");
    EXPECT_EQ(folder.read("out.frag"), shader);
}

} // namespace
} // namespace shadelab::tests
