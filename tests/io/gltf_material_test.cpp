#include "io/gltf_fixture.hpp"

#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>
#include <glm/gtc/constants.hpp>

namespace shadelab::tests {
namespace {

class GltfLooks : public GltfSquare {
protected:
    /// Red and green over blue and black. Returns the slot.
    Json& addQuarters() {
        const std::string png = pngOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {0, 0, 0, 100}});
        file.add("textures", {{"source", file.add("images", {{"bufferView", file.viewOfBytes(png)}})},
                              {"sampler", file.add("samplers", {{"magFilter", 9728}})}});
        return material()["pbrMetallicRoughness"]["baseColorTexture"] = {{"index", 0}};
    }

    Image front(std::vector<std::string> settings = {}) {
        settings.insert(settings.begin(),
                        {"render.resolution=4x4", "render.samples=1", "render.shading=unlit", "render.background=1",
                         "camera.projection=orthographic", "camera.height=2", "camera.position=0,0,5"});
        return draw(load(settings));
    }

    /// The letters of the four quarters' colours, from the top left. The background is white.
    std::string quarters() {
        const Image image = front();
        std::string letters;
        for (const int i : {0, 3, 12, 15})
            letters +=
                "KBGCRMYW"[static_cast<int>(glm::dot(glm::round(colorAt(image, i % 4, i / 4) / 255.0), {4, 2, 1}))];
        return letters;
    }
};

TEST_F(GltfLooks, AnImageStandsUprightUnderEachTransform) {
    Json& slot = addQuarters();
    EXPECT_EQ(quarters(), "RGBK");
    Json& transform = slot["extensions"]["KHR_texture_transform"];
    transform = {{"offset", {0, 0.5}}};
    EXPECT_EQ(quarters(), "BKRG");
    transform = {{"scale", {1, 0.5}}};
    EXPECT_EQ(quarters(), "RGRG");
    transform = {{"rotation", glm::half_pi<double>()}};
    EXPECT_EQ(quarters(), "BRKG");
    transform = {{"texCoord", 2}};
    primitive()["attributes"]["TEXCOORD_2"] = file.floats({0.7F, 0.2F, 0.7F, 0.2F, 0.7F, 0.2F, 0.7F, 0.2F}, 2);
    EXPECT_EQ(quarters(), "GGGG");
    EXPECT_THAT(open().warnings, IsEmpty());
}

TEST_F(GltfLooks, AMaskCutsByTheTextureTimesTheFactor) {
    addQuarters();
    material().update({{"alphaMode", "MASK"}, {"alphaCutoff", 0.3}});
    EXPECT_EQ(quarters(), "RGBK");
    material()["pbrMetallicRoughness"]["baseColorFactor"] = {1, 1, 1, 0.5};
    EXPECT_EQ(quarters(), "RGBW");
}

TEST_F(GltfLooks, ColoursAreLinearAndVertexColoursMultiply) {
    material()["pbrMetallicRoughness"]["baseColorFactor"] = {0.2, 1, 0, 1};
    primitive()["attributes"]["COLOR_0"] = file.floats({1, 0.2F, 1, 1, 0.2F, 1, 1, 0.2F, 1, 1, 0.2F, 1}, 3);
    for (const char* srgb : {"render.srgb=true", "render.srgb=false"})
        EXPECT_THAT(colorAt(front({srgb}), 1, 1), isNear({124, 124, 0}, 1));
}

TEST_F(GltfLooks, TheMaterialExtensionsSetTheirKeys) {
    material()["pbrMetallicRoughness"] = {{"metallicFactor", 0}, {"roughnessFactor", 0.25}};
    material()["emissiveFactor"] = {0.1, 0, 0};
    material()["extensions"] =
        Json::parse(R"({"KHR_materials_transmission": {"transmissionFactor": 0.9}, "KHR_materials_ior": {"ior": 1.3},
        "KHR_materials_volume": {"thicknessFactor": 1, "attenuationDistance": 2, "attenuationColor": [1, 0.5, 0.25]},
        "KHR_materials_emissive_strength": {"emissiveStrength": 10}, "KHR_materials_unlit": {}})");
    const Material read = load().materials.at("m");
    EXPECT_THAT((glm::dvec3{read.transmission, read.ior, read.frost}), isNear({0.9, 1.3, 0.25}));
    EXPECT_THAT(glm::exp(-2.0 * read.absorption), isNear({1, 0.5, 0.25}));
    EXPECT_THAT(read.ke, isNear({1, 0, 0}));
    EXPECT_TRUE(read.unlit && read.oneSided && read.tinted && !read.thin);
}

TEST_F(GltfLooks, AnotherExtensionIsNamedOnceAndRefusedIfRequired) {
    material()["extensions"]["ACME_fur"] = node()["extensions"]["ACME_fur"] = Json::object();
    node()["extras"]["extensions"]["NOT_one"] = 1;
    EXPECT_THAT(open().warnings, ElementsAre(HasSubstr("ACME_fur")));
    file.json["extensionsRequired"] = {"ACME_fur"};
    EXPECT_THAT(why(), HasSubstr("requires the extension ACME_fur"));
}

TEST_F(GltfLooks, ItsCameraAndLightsAreUsedOnRequest) {
    file.add("cameras", {{"type", "perspective"}, {"perspective", {{"yfov", glm::radians(25.0)}}}});
    file.json["extensions"]["KHR_lights_punctual"]["lights"] = {
        {{"type", "point"}, {"intensity", 2 * glm::pi<double>()}}};
    file.add("nodes",
             {{"camera", 0}, {"translation", {0, 0, 4}}, {"extensions", {{"KHR_lights_punctual", {{"light", 0}}}}}});
    Scene scene = load();
    useFileCamera(scene);
    useFileLights(scene);
    EXPECT_NEAR(scene.camera.fov, 25, 1e-9);
    EXPECT_THAT(scene.camera.target.value(), isNear({0, 0, 3}));
    EXPECT_THAT(scene.lights.at(0).intensity * scene.lights[0].position, isNear({0, 0, 8}));
}

TEST_F(GltfLooks, AHiddenNodesLightIsOff) {
    file.json["extensions"]["KHR_lights_punctual"]["lights"] = {{{"type", "point"}}};
    for (const bool visible : {false, true}) {
        file.add("nodes",
                 {{"extensions",
                   {{"KHR_lights_punctual", {{"light", 0}}}, {"KHR_node_visibility", {{"visible", visible}}}}}});
    }
    EXPECT_THAT(load().objects[0].model->lights, SizeIs(1));
}

TEST_F(GltfLooks, ItsOrthographicCameraGrowsWithTheObject) {
    file.add("nodes", {{"camera", file.add("cameras", {{"type", "orthographic"}, {"orthographic", {{"ymag", 1}}}})}});
    Scene scene = load({"object.0.scale=3"});
    useFileCamera(scene);
    EXPECT_NEAR(scene.camera.height.value(), 6, 1e-9);
}

TEST_F(GltfLooks, ASpotFallsOffAsItsExtensionSays) {
    file.json["extensions"]["KHR_lights_punctual"]["lights"] = {
        {{"type", "spot"}, {"range", 4}, {"spot", {{"innerConeAngle", 0.1}, {"outerConeAngle", 0.6}}}}};
    file.add("nodes", {{"translation", {1, 0, 2}}, {"extensions", {{"KHR_lights_punctual", {{"light", 0}}}}}});
    Scene scene = load({"render.resolution=1x1", "render.reflection=lambert", "light_model.ambient=0",
                        "camera.position=0,0,5", "camera.fov=1"});
    useFileLights(scene);
    const double cosine = 2 / std::sqrt(5.0);
    const double spot = std::pow((cosine - std::cos(0.6)) / (std::cos(0.1) - std::cos(0.6)), 2);
    const double expected = spot * (1 - 25.0 / 256) / 5 * cosine / glm::pi<double>();
    for (const char* shading : {"render.shading=phong", "render.shading=traced"})
        EXPECT_THAT(pipeline.probe(changed(scene, {shading}), {0, 0}).color, isNear(glm::dvec3{expected}, 1e-5))
            << shading;
}

TEST_F(GltfLooks, TheWarningAboutItsLightsSaysWhichAreLeftOut) {
    file.json["extensions"]["KHR_lights_punctual"]["lights"] = {{{"type", "point"}}};
    const auto warningsWith = [&](int more) {
        for (int i = 0; i < more; ++i)
            file.add("nodes",
                     {{"translation", {i, more, 2}}, {"extensions", {{"KHR_lights_punctual", {{"light", 0}}}}}});
        Scene scene = load();
        useFileLights(scene);
        return warningsOf(scene);
    };
    EXPECT_THAT(warningsWith(int{maxLights}), IsEmpty());
    EXPECT_THAT(open().warnings, ElementsAre(HasSubstr("not drawn: the lights")));
    EXPECT_THAT(warningsWith(2), ElementsAre(fmt::format("only the first {} of the file's {} lights are drawn",
                                                         maxLights, maxLights + 2)));
}

TEST_F(GltfLooks, ItsCamerasPlanesCutTheModelOff) {
    file.add("nodes", {{"camera", file.add("cameras", {{"type", "perspective"}})}, {"translation", {0, 0, 5}}});
    const auto isSeen = [&](double znear, double zfar) {
        file.json["cameras"][0]["perspective"] = {{"yfov", 0.1}, {"znear", znear}, {"zfar", zfar}};
        Scene scene = load({"render.resolution=3x3"});
        useFileCamera(scene);
        return pipeline.probe(scene, {1, 1}).hit;
    };
    EXPECT_TRUE(isSeen(0.1, 100));
    EXPECT_FALSE(isSeen(5.5, 100));
    EXPECT_FALSE(isSeen(0.1, 4.5));
}

TEST_F(GltfLooks, WhatItCannotFollowIsNamed) {
    file.json["extensionsRequired"] = {"KHR_materials_sheen"};
    material()["extensions"] = {
        {"KHR_materials_transmission", {{"transmissionFactor", 1}}},
        {"KHR_materials_volume", {{"thicknessFactor", 1}, {"thicknessTexture", {{"index", 0}}}}}};
    EXPECT_THAT(open().warnings, ElementsAre(HasSubstr("KHR_materials_sheen"), HasSubstr("thicknessTexture")));
    primitive().erase("material");
    EXPECT_THAT(open().warnings, Contains(HasSubstr("a primitive with no material")));
    file.json["asset"]["minVersion"] = "2.1";
    EXPECT_THAT(why(), HasSubstr("minVersion asks for a reader of glTF 2.1"));
}

TEST_F(GltfLooks, AVariantChoosesAnotherMaterialWithItsOwnTextureCoordinates) {
    addQuarters();
    const Json slot{{"index", 0}, {"texCoord", 1}};
    const auto other =
        file.add("materials", {{"name", "other"}, {"pbrMetallicRoughness", {{"baseColorTexture", slot}}}});
    primitive()["attributes"]["TEXCOORD_1"] = file.floats({0.7F, 0.2F, 0.7F, 0.2F, 0.7F, 0.2F, 0.7F, 0.2F}, 2);
    primitive()["extensions"]["KHR_materials_variants"]["mappings"] = {{{"material", other}, {"variants", {1}}}};
    file.json["extensions"]["KHR_materials_variants"]["variants"] = {{{"name", "plain"}}, {{"name", "green"}}};
    EXPECT_THAT(open().warnings, IsEmpty());
    EXPECT_EQ(colorAt(front(), 0, 0), glm::dvec3(255, 0, 0));
    EXPECT_EQ(colorAt(front({"object.0.variant=plain"}), 0, 0), glm::dvec3(255, 0, 0));
    EXPECT_EQ(colorAt(front({"object.0.variant=green"}), 0, 0), glm::dvec3(0, 255, 0));
    EXPECT_THAT(refusal([&] { front({"object.0.variant=gren"}); }), HasSubstr("did you mean 'green'"));
}

class GltfSpecular : public GltfLooks {
protected:
    Json slotOf(const glm::ivec4& texel) {
        return {{"index",
                 file.add("textures",
                          {{"source", file.add("images", {{"bufferView", file.viewOfBytes(pngOf(1, {texel}))}})}})}};
    }

    /// Seen head on under a white sky, by the rasteriser and by the tracer.
    void expectUnderWhite(const glm::dvec3& expected) {
        for (const std::string shading : {"phong", "traced"}) {
            const Scene scene =
                load({"render.resolution=1x1", "render.srgb=true", "render.reflection=ggx", "render.shading=" + shading,
                      "light=[]", "light_model.ambient=0", "environment.map=white", "camera.position=0,0,5",
                      "camera.fov=1", "trace.samples=1024"});
            EXPECT_THAT(glm::dvec3{pipeline.renderRadiance(scene).pixels[0]}, isNear(expected, 0.015)) << shading;
            EXPECT_THAT(pipeline.probe(scene, {0, 0}).color, isNear(expected, 0.015)) << shading;
        }
        EXPECT_THAT(open().warnings, IsEmpty());
    }
};

TEST_F(GltfSpecular, TheExtensionTintsAndWeighsADielectricsReflection) {
    material()["pbrMetallicRoughness"] = {
        {"baseColorFactor", {0, 0, 0.5, 1}}, {"metallicFactor", 0}, {"roughnessFactor", 0.1}};
    Json& specular = material()["extensions"]["KHR_materials_specular"];
    specular = {{"specularColorFactor", {20, 10, 0}}, {"specularFactor", 0.5}};
    expectUnderWhite({0.4, 0.2, 0.5 * (1 - 0.4)});
    specular["specularColorTexture"] = slotOf({0, 255, 255, 0});
    specular["specularTexture"] = slotOf({0, 0, 0, 128});
    expectUnderWhite({0, 0.1, 0.5 * (1 - 0.1)});
}

TEST_F(GltfSpecular, ASpecularGlossinessMetalMirrorsInItsColourAndIsNotBlackUnderPhong) {
    Json& keys = material()["extensions"]["KHR_materials_pbrSpecularGlossiness"];
    keys = {{"diffuseFactor", {0, 0, 0, 1}}, {"specularFactor", {1, 0.5, 0}}, {"glossinessFactor", 0.9}};
    expectUnderWhite({1, 0.5, 0});
    EXPECT_THAT(colorAt(front(), 0, 0), isNear({255, 188, 0}, 1));

    keys = {{"diffuseTexture", slotOf({0, 0, 0, 255})}, {"specularGlossinessTexture", slotOf({0, 188, 255, 230})}};
    expectUnderWhite({0, 0.5, 1});
    EXPECT_THAT(colorAt(front(), 0, 0), isNear({0, 188, 255}, 1));
    const Scene scene = load({"render.reflection=ggx"});
    EXPECT_EQ(colorAt(drawnMaterial(scene, scene.materials.at("m")).maps.roughness.texture->image(), 0, 0).g, 25);
}

class GltfNormalMap : public GltfSpecular {
protected:
    GltfNormalMap() {
        material() = {
            {"name", "m"}, {"doubleSided", true}, {"normalTexture", slotOf({204, 128, 230, 255})}}; // 0.6, 0, 0.8
        primitive()["attributes"]["NORMAL"] = file.floats({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}, 3);
    }

    /// The rasteriser, the probe and the tracer are each asked for N·L, under a red, a green and a blue light.
    void expectNormal(const glm::dvec3& expected, const std::vector<std::string>& settings = {}) {
        Scene scene = changed(load({"render.resolution=1x1", "render.reflection=lambert", "light_model.ambient=0",
                                    "camera.position=0.01,0,5", "camera.fov=1", "trace.bounces=0"}),
                              settings);
        const glm::dmat3 toLights{glm::dvec3{0.6, 0, 0.8}, {0, 0.6, 0.8}, {0, 0, 1}};
        for (int i = 0; i < 3; ++i)
            scene.lights[static_cast<std::size_t>(i)] = {.direction = -toLights[i], .diffuse = glm::dmat3{1}[i]};
        EXPECT_THAT(pipeline.probe(scene, {0, 0}).normal, isNear(expected, 0.01));
        for (const char* shading : {"render.shading=phong", "render.shading=traced"})
            EXPECT_THAT(colorAt(draw(changed(scene, {shading})), 0, 0), isNear(255.0 * expected * toLights, 3))
                << shading;
    }
};

TEST_F(GltfNormalMap, ItFollowsTheFilesTangentsAndTheirHandedness) {
    primitive()["attributes"]["TANGENT"] = file.floats({0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1, 0, 1, 0, -1}, 4);
    expectNormal({0, 0.6, 0.8});
    material()["normalTexture"] = slotOf({128, 204, 230, 255});
    expectNormal({0.6, 0, 0.8});
    expectNormal({-0.6, 0, 0.8}, {"object.0.scale=-1,1,1"});
}

TEST_F(GltfNormalMap, WithNoTangentsItFollowsUAndTheMapsRotation) {
    primitive()["attributes"]["TEXCOORD_0"] = file.floats({0, 1, 0.5, 1, 1, 0.5, 0.5, 0.5}, 2);
    expectNormal({0.6, 0, 0.8});
    primitive()["attributes"]["TEXCOORD_0"] = file.floats({0, 1, 1, 1, 1, 0, 0, 0}, 2);
    material()["normalTexture"]["extensions"]["KHR_texture_transform"] = {{"rotation", glm::half_pi<double>()}};
    expectNormal({0, -0.6, 0.8});
}

TEST_F(GltfNormalMap, ABackFaceGetsTheWholeNormalReversedWhetherOrNotItIsSeenThrough) {
    expectNormal({0.6, 0, 0.8}, {"object.0.rotate=0,180,0"});
    expectNormal({0.6, 0, 0.8}, {"object.0.rotate=0,180,0", "material.m.opacity=0.9999"});
}

} // namespace
} // namespace shadelab::tests
