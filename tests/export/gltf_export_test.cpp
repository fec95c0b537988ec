#include "support/checks.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/texture.hpp>

#include <glm/gtc/constants.hpp>
#include <nlohmann/json.hpp>

namespace shadelab::tests::exported_gltf {
namespace {

using Json = nlohmann::json;

Json jsonOf(const Scene& scene) {
    const Scratch folder;
    return Json::parse(encodeScene(scene, folder / "out.gltf").files.at(0).second);
}

std::vector<std::string> warningsFor(const Scene& scene) {
    const Scratch folder;
    return encodeScene(scene, folder / "out.glb").warnings;
}

/// The exported file with its own lights and camera, and the scene's other settings.
Scene roundTrip(const Scene& scene, const char* name = "out.glb") {
    const Scratch folder;
    exportScene(scene, folder / name);
    Scene read = loadScene(folder / name).scene;
    read.render = scene.render;
    read.lightModel = scene.lightModel;
    useFileLights(read);
    useFileCamera(read);
    return read;
}

/// A smooth image that differs in every channel and direction.
TextureMap wavyMap(double phase, bool grey = false) {
    constexpr int side = 32;
    Image image{side, side};
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const glm::dvec3 shift = grey ? glm::dvec3{0} : glm::dvec3{0, 2, 4};
            const glm::dvec3 angle = phase + shift + glm::two_pi<double>() * (x + 2 * y) / side;
            storeTexel(image.pixel(x, y), {0.5 + 0.4 * glm::sin(angle), 1});
        }
    }
    return {std::make_shared<const Texture>("waves", std::move(image))};
}

Scene planeScene() {
    return sceneOf("[render]\nresolution = [48, 48]\n[camera]\nposition = [0.2, 1.5, 0.6]\n"
                   "[material.m]\nks = 0.5\nshininess = 12\n[[object]]\nshape = 'plane'\nmaterial = 'm'");
}

class GltfExport : public Drawing {
protected:
    /// An edge may move across a few pixels.
    void expectSamePicture(const Scene& scene, int levels = 2) {
        EXPECT_LE(pixelsApart(draw(roundTrip(scene)), draw(scene), levels), 3U);
    }
};

TEST_F(GltfExport, RandomScenesComeBackWithTheirLightsAndCamera) {
    for (unsigned seed = 0; seed < 4; ++seed) {
        SCOPED_TRACE(seed);
        Scene scene = Random{seed}.scene();
        for (auto& [name, material] : scene.materials) material.back.clear();
        scene.lights[0].enabled = true;
        scene.render.srgb = seed % 2 == 1;
        if (seed >= 2) scene.render.reflection = Reflection::Ggx;
        expectSamePicture(scene);
    }
}

TEST_F(GltfExport, AnOpacityMapJoinsThePlacedDiffuseMap) {
    Scene scene = planeScene();
    TextureMaps& maps = scene.materials["m"].maps;
    maps = {.diffuse = wavyMap(0), .specular = wavyMap(2), .opacity = wavyMap(1, true)};
    for (TextureMap* map : {&maps.diffuse, &maps.opacity}) {
        map->scale = {1.5, -0.7};
        map->offset = {0.1, 0.3};
        map->rotation = 25;
        map->wrap[1] = TextureMap::Wrap::Mirror;
    }
    expectSamePicture(scene);
    EXPECT_THAT(warningsFor(scene), IsEmpty());
    maps.opacity.rotation = 0;
    EXPECT_THAT(warningsFor(scene), ElementsAre(AllOf(HasSubstr("opacity map"), HasSubstr("'m'"))));
}

TEST_F(GltfExport, AHeightMapBecomesANormalMapThatShadesAlike) {
    Scene scene = planeScene();
    scene.materials["m"].maps.normal = wavyMap(0, true);
    scene.materials["m"].maps.normal.strength = 4;
    expectSamePicture(scene, 3);
    EXPECT_GT(pixelsApart(draw(planeScene()), draw(scene), 3), 300U);
    EXPECT_TRUE(jsonOf(scene)["meshes"][0]["primitives"][0]["attributes"].contains("TANGENT"));
}

TEST_F(GltfExport, GlossAndMetalMapsArePackedIntoOne) {
    Scene scene = changed(planeScene(), {"render.reflection=ggx", "material.m.metallic=0.9"});
    TextureMaps& maps = scene.materials["m"].maps;
    maps = {.roughness = wavyMap(0), .metallic = wavyMap(3), .occlusion = wavyMap(5)};
    maps.roughness.inverted = true;
    expectSamePicture(scene);
}

TEST_F(GltfExport, VertexColoursReplaceTheBaseColourOnlyOnTheirMesh) {
    Scene scene = planeScene();
    Mesh mesh = meshOf({{0, 0.1, 0}, {0, 0.1, 0.5}, {0.5, 0.1, 0}}, {{0, 1, 2}});
    mesh.colors = {{{1, 0.5, 0}, {0, 0.2, 0.9}, {0.5, 0.5, 0.5}}, {0, 1, 2}};
    scene.objects.push_back(objectOf(mesh, "m"));
    expectSamePicture(scene);
    const Json materials = jsonOf(scene)["materials"];
    EXPECT_NEAR(materials[0]["pbrMetallicRoughness"]["baseColorFactor"][0].get<double>(), 0.6038, 1e-4);
    EXPECT_EQ(materials[1]["pbrMetallicRoughness"]["baseColorFactor"], Json({1, 1, 1, 1}));
}

TEST(ExportedGltf, KeepsShearedMirroredAndFlatTransformsWithOneMesh) {
    Random random{1};
    auto model = std::make_shared<Model>(*shapeModel(Shape::Cube, 1));
    model->parts.resize(30, model->parts[0]);
    for (std::size_t i = 0; Part & part : model->parts) {
        glm::dmat3 linear{random.vector(-2, 2), random.vector(-2, 2), random.vector(-2, 2)};
        if (i % 3 == 1) linear[random.below(3)] = {};
        if (i++ % 5 == 1) linear[1] = 2.0 * linear[0];
        part.transform = glm::dmat4{linear};
        part.transform[3] = {random.vector(-5, 5), 1};
    }
    Scene scene = planeScene();
    scene.objects[0].model = model;
    const Json json = jsonOf(scene);
    EXPECT_THAT(json["meshes"], SizeIs(1));
    for (const Json& node : json["nodes"]) EXPECT_FALSE(node.contains("matrix"));
    const Scene read = roundTrip(scene, "out.gltf");
    for (std::size_t i = 0; i < model->parts.size(); ++i) {
        const glm::dmat4& found = read.objects[0].model->parts.at(i).transform;
        for (int column = 0; column < 4; ++column)
            EXPECT_THAT(glm::dvec3{found[column]}, isNear(model->parts[i].transform[column])) << i;
    }
}

TEST(ExportedGltf, EmbedsAnUnchangedImageOnceAndAsItIs) {
    Scratch folder;
    const std::string png = pngOf(1, {{1, 2, 3, 255}}) + "bytes that encoding again would lose";
    const std::string file = folder.write("paint.png", png).string();
    const Scene scene = changed(planeScene(), {"material.m.diffuse_map=" + file, "material.m.emissive_map=" + file});
    const Json json = jsonOf(scene);
    EXPECT_THAT(json["images"], SizeIs(1));
    const std::string uri = json["buffers"][0]["uri"];
    EXPECT_THAT(decodeBase64(uri.substr(uri.find(','))), HasSubstr(png));
}

TEST(ExportedGltf, StaysWithinTheRangesOfTheSpecification) {
    const Json json = jsonOf(changed(planeScene(), {"camera.projection=orthographic", "camera.near=-3", "light=[]",
                                                    "light.0.type=spot", "light.0.cutoff=90", "light.0.inner_cutoff=90",
                                                    "light.0.diffuse=4,2,-1", "light.0.range=0"}));
    EXPECT_EQ(json["cameras"][0]["orthographic"]["znear"], 0);
    const Json& light = json["extensions"]["KHR_lights_punctual"]["lights"][0];
    EXPECT_EQ(light["color"], Json({1, 0.5, 0}));
    EXPECT_FALSE(light.contains("range"));
    EXPECT_LT(light["spot"]["innerConeAngle"], light["spot"]["outerConeAngle"]);
    EXPECT_LE(light["spot"]["outerConeAngle"].get<double>(), glm::half_pi<double>());
}

TEST(ExportedGltf, NeverUsesTheIndexThatRestartsAPrimitive) {
    for (const auto& [count, type] : {std::pair{65535U, 5123}, {65536U, 5125}}) {
        Mesh points{.primitive = Primitive::Points};
        for (Index i = 0; i < count; ++i) {
            points.positions.values.emplace_back(i, 0, 0);
            points.positions.indices.insert(points.positions.indices.end(), 3, i);
        }
        setTriangleFaces(points);
        Scene scene = planeScene();
        scene.objects = {objectOf(points, "m")};
        EXPECT_EQ(jsonOf(scene)["accessors"].back()["componentType"], type);
    }
}

TEST(ExportedGltf, WarnsOfWhatItLeavesOutAndOfNothingElse) {
    EXPECT_THAT(warningsFor(planeScene()), IsEmpty());
    EXPECT_THAT(warningsFor(changed(planeScene(), {"render.shading=gouraud", "environment.map=sky"})),
                ElementsAre(HasSubstr("render.shading, environment.map")));
    EXPECT_THAT(warningsFor(loadScene("sample:/tentacle.gltf").scene),
                ElementsAre(HasSubstr("the rig of tentacle.gltf (skin")));
    Scene scene = planeScene();
    scene.materials["inside"] = {};
    scene.materials["m"].back = "inside";
    EXPECT_THAT(warningsFor(scene), ElementsAre(HasSubstr("back faces")));
    EXPECT_THAT(warningsFor(changed(planeScene(), {"object.0.visible=false"})), ElementsAre(HasSubstr("no faces")));
}

TEST(ExportedGltf, KeepsAnyNameAsText) {
    Scene scene = planeScene();
    scene.objects[0].material = "a \"b\"\n\\ \xFF";
    scene.materials[scene.objects[0].material] = {};
    EXPECT_EQ(jsonOf(scene)["materials"][0]["name"], "a \"b\"\n\\ \uFFFD");
}

TEST(Base64, IsEncodedWithPadding) {
    EXPECT_EQ(encodeBase64(""), "");
    EXPECT_EQ(encodeBase64("\xFF"), "/w==");
    EXPECT_EQ(encodeBase64("fo"), "Zm8=");
    EXPECT_EQ(encodeBase64("foobar"), "Zm9vYmFy");
}

} // namespace
} // namespace shadelab::tests::exported_gltf
