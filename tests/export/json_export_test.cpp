#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/scene/placement.hpp>

#include <glm/gtc/type_ptr.hpp>
#include <nlohmann/json.hpp>

namespace shadelab::tests::json_export {
namespace {

using Json = nlohmann::json;

std::string textOf(const Scene& scene) {
    const Scratch folder;
    return encodeScene(scene, folder / "out.json").files.at(0).second;
}

glm::dmat4 matrixOf(const Json& numbers) {
    return glm::make_mat4(numbers.get<std::array<double, 16>>().data());
}

TEST(JsonExport, TheMatricesTakeAPointWhereTheRendererDoes) {
    for (unsigned seed = 0; seed < 8; ++seed) {
        Random random{seed};
        const Scene scene = random.scene();
        const Json json = Json::parse(textOf(scene));
        const Viewpoint view = viewpointOf(scene);
        const glm::dvec4 point{random.vector(-0.5, 0.5), 1};
        const glm::dvec4 expected = view.clipFromEye * view.eyeFromWorld * worldFromModel(scene.objects[0]) * point;
        const glm::dvec4 found = matrixOf(json["camera"]["clip_from_eye"]) *
                                 matrixOf(json["camera"]["eye_from_world"]) *
                                 matrixOf(json["objects"][0]["world_from_model"]) * point;
        EXPECT_THAT(glm::dvec3{found / found.w}, isNear(expected / expected.w)) << seed;
    }
}

TEST(JsonExport, GivesLightsInWorldSpaceAndDefaultsAsShortNumbers) {
    Scene scene =
        sceneOf("[camera]\nposition = [5, 0, 0]\n[[light]]\nspace = 'camera'\nposition = [0, 1, 0]\n"
                "[material.m]\nshininess = 30\n[[object]]\nshape = 'cube'\nmaterial = 'm'\nrotate = [0, 90, 0]");
    scene.materials["m"].kd = glm::dvec3{1 - 0.8};
    scene.materials["say \"\xFF\"\n"] = {};
    const std::string text = textOf(scene);
    EXPECT_THAT(text, HasSubstr(R"("kd": [0.2, 0.2, 0.2])"));
    EXPECT_THAT(text, HasSubstr(R"("world_from_model": [0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1])"));
    const Json json = Json::parse(text);
    EXPECT_EQ(json["lights"][0]["position"], Json({5, 1, 0}));
    EXPECT_EQ(json["lights"][0]["space"], "world");
    EXPECT_EQ(json["materials"][0]["roughness"], 0.25);
    EXPECT_EQ(json["materials"][1]["name"], "say \"\uFFFD\"\n");
}

} // namespace
} // namespace shadelab::tests::json_export
