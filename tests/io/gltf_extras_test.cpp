#include "support/checks.hpp"
#include "support/gltf_writer.hpp"

#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/factors.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/drawn_material.hpp>

namespace shadelab::tests::gltf_extras {
namespace {

using gltf::Json;

const Material brass{.ka = {0.3, 0.2, 0}, .kd = {0.8, 0.5, 0.1}, .ks = {1.5, 0.9, 0.8}, .shininess = 30};

Json brassJson() {
    const gltf::MaterialFactors factors = gltf::factorsOf(brass, false);
    const glm::dvec4 base = factors.baseColor;
    Json json{{"name", "brass"},
              {"pbrMetallicRoughness",
               {{"baseColorFactor", {base.r, base.g, base.b, base.a}},
                {"metallicFactor", factors.metallic},
                {"roughnessFactor", factors.roughness}}}};
    json["extras"]["shadelab"] = gltf::materialExtras(brass, json);
    return json;
}

Material readBack(const Json& material) {
    GltfFile file;
    const Json primitive{{"attributes", {{"POSITION", file.floats({0, 0, 0, 1, 0, 0, 0, 1, 0}, 3)}}},
                         {"material", file.add("materials", material)}};
    file.add("nodes", {{"mesh", file.add("meshes", {{"primitives", {primitive}}})}});
    Scratch folder;
    return loadScene(folder.write("model.glb", file.glb())).scene.materials.at("brass");
}

TEST(GltfExtras, BringTheClassicCoefficientsBackInEitherColourSpace) {
    for (const bool srgb : {false, true}) {
        const Material read = drawnMaterial({.render = {.srgb = srgb}}, readBack(brassJson()));
        EXPECT_EQ(std::tie(read.ka, read.kd, read.ks, read.ke, read.shininess),
                  std::tie(brass.ka, brass.kd, brass.ks, brass.ke, brass.shininess));
        EXPECT_NEAR(gltf::ggxRoughnessOf(read), 0.25, 1e-5);
    }
}

TEST(GltfExtras, GiveWayToTheFactorsThatAnotherProgramChanged) {
    Json recolored = brassJson();
    recolored["pbrMetallicRoughness"]["baseColorFactor"] = {0, 0, 1, 1};
    EXPECT_THAT(readBack(recolored).kd, isNear({0, 0, 1}));
    EXPECT_EQ(readBack(recolored).ks, brass.ks);

    Json roughened = brassJson();
    roughened["pbrMetallicRoughness"]["roughnessFactor"] = 1;
    EXPECT_EQ(readBack(roughened).kd, brass.kd);
    EXPECT_EQ(readBack(roughened).shininess, 6);
}

TEST(GltfExtras, ThatAreMalformedAreIgnored) {
    Json plain = brassJson();
    plain.erase("extras");
    const Material expected = readBack(plain);
    for (const char* extras :
         {"7", R"({"shadelab": [1]})", R"({"shadelab": {"kd": [1, 2], "ks": "red", "ka": [1, {}, 3], "ke": null}})",
          R"({"shadelab": {"shininess": -4, "vertex_color": "plaid", "srgb_encoded": 3, "written_beside": []}})",
          R"({"shadelab": {"kd": 0, "written_beside": {"base_color": [{}, "x", null]}}})"}) {
        plain["extras"] = Json::parse(extras);
        EXPECT_EQ(readBack(plain), expected) << extras;
    }
}

TEST(GltfFactors, AreLinearAndWithinGltfsRanges) {
    const Material bright{.kd = {2, 0.5, -1}, .ke = {8, 2, 0}, .roughness = 3};
    const gltf::MaterialFactors factors = gltf::factorsOf(bright, true);
    EXPECT_EQ(factors.baseColor, glm::dvec4(1, 0.5, 0, 1));
    EXPECT_EQ(factors.emissive, glm::dvec3(1, 0.25, 0));
    EXPECT_EQ(factors.emissiveStrength, 8);
    EXPECT_EQ(factors.roughness, 1);
    EXPECT_TRUE(factors.colorsWereClamped);
    EXPECT_NEAR(gltf::factorsOf(bright, false).baseColor.g, 0.214, 1e-3);
}

} // namespace
} // namespace shadelab::tests::gltf_extras
