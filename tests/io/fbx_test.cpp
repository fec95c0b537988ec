#include "io/fbx_fixture.hpp"

#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/file_setup.hpp>

namespace shadelab::tests {
namespace {

INSTANTIATE_TEST_SUITE_P(Each, Fbx, ::testing::Values("ascii", "binary", "bigEndian"),
                         [](const auto& info) { return info.param; });

TEST_P(Fbx, PolygonMasksThatShareABitAreSmoothed) {
    EXPECT_THAT(normalAtTheFold({fbxLayer("Smoothing", "ByPolygon", {"Smoothing", {Wholes{3, 6}}})}), isNear(smooth));
    EXPECT_THAT(normalAtTheFold({fbxLayer("Smoothing", "ByPolygon", {"Smoothing", {Wholes{1, 2}}})}),
                isNear({0, 0, 1}));
}

TEST_P(Fbx, AnEdgeLayerMarksEachEdge) {
    const auto edges = [](const Wholes& soft) {
        return FbxRecords{{"Edges", {Wholes{0, 1, 2, 4, 5}}}, fbxLayer("Smoothing", "ByEdge", {"Smoothing", {soft}})};
    };
    EXPECT_THAT(normalAtTheFold(edges({0, 0, 1, 0, 0})), isNear(smooth));
    EXPECT_THAT(normalAtTheFold(edges({1, 1, 0, 1, 1})), isNear({0, 0, 1}));
}

TEST_P(Fbx, NormalsMayBeGivenPerPolygon) {
    EXPECT_THAT(normalAtTheFold({fbxLayer("Normal", "ByPolygon", {"Normals", {Reals{0, 3, 4, 1, 0, 0}}})}),
                isNear({0, 0.6, 0.8}));
}

TEST_P(Fbx, ZUpCentimetresArriveYUpInMetres) {
    file.settings = {fbxWhole("UpAxis", 2), fbxWhole("FrontAxis", 1), fbxWhole("FrontAxisSign", -1),
                     fbxProperty("UnitScaleFactor", {1})};
    file.connect(addFold(), file.node({fbxProperty("Lcl Scaling", {100, 200, 300})}));
    EXPECT_THAT(bounds().min, isNear({0, 0, -2}));
    EXPECT_THAT(bounds().max, isNear({1, 3, 0}));
}

TEST_P(Fbx, ANodeTurnsAboutItsPivot) {
    file.connect(addFold(),
                 file.node({fbxProperty("RotationPivot", {2, 0, 0}), fbxProperty("Lcl Rotation", {0, 0, 180})}));
    EXPECT_THAT(bounds().min, isNear({3, -1, 0}));
}

TEST_P(Fbx, AGeometricTransformDoesNotReachChildren) {
    const auto parent =
        file.node({fbxProperty("GeometricTranslation", {10, 0, 0}), fbxProperty("Lcl Translation", {0, 5, 0})});
    const auto mesh = addFold();
    file.connect(mesh, parent);
    file.connect(mesh, file.node({}, parent));
    EXPECT_THAT(bounds().min, isNear({0, 5, 0}));
    EXPECT_THAT(bounds().max, isNear({11, 6, 1}));
}

TEST_P(Fbx, InstancesShareAMeshAndKeepTheirOwnMaterials) {
    const auto mesh = addFold();
    for (const char* name : {"red", "blue"}) {
        const auto node = file.node();
        file.connect(mesh, node);
        file.connect(file.material(name, {fbxProperty("DiffuseColor", {1, 0, 0})}), node);
    }
    const Model model = *load().objects[0].model;
    ASSERT_THAT(model.parts, SizeIs(2));
    EXPECT_EQ(model.parts[0].geometry, model.parts[1].geometry);
    EXPECT_EQ(model.materials.at(model.parts[1].materials[0]).name, "blue");
}

TEST_P(Fbx, EachColourIsMultipliedByItsFactor) {
    const auto node = file.node();
    file.connect(addFold(), node);
    file.connect(file.material("m", {fbxProperty("DiffuseColor", {1, 0.5, 0}), fbxProperty("DiffuseFactor", {0.8}),
                                     fbxProperty("SpecularColor", {1, 1, 1}), fbxProperty("SpecularFactor", {0.25}),
                                     fbxProperty("ShininessExponent", {64})}),
                 node);
    const Material material = load().materials.at("m");
    EXPECT_THAT(material.kd, isNear({0.8, 0.4, 0}));
    EXPECT_THAT(material.ks, isNear(glm::dvec3{0.25}));
    EXPECT_EQ(material.shininess, 64);
}

TEST_P(Fbx, AnEmbeddedTextureNeedsNoFile) {
    const auto node = file.node();
    const auto material = file.material("m", {fbxProperty("DiffuseColor", {1, 1, 1})});
    const auto texture = file.add("Texture", "t", "", {{"RelativeFilename", {"gone.ppm"}}});
    const std::string content = GetParam() != "ascii" ? "P6 1 1 255\nABz" : "UDYgMSAxIDI1NQpBQno=";
    file.connect(addFold(), node);
    file.connect(material, node);
    file.connect(texture, material, "DiffuseColor");
    file.connect(texture, material, "TransparentColor");
    file.connect(file.add("Video", "v", "Clip", {{"Content", {content}}}), texture);
    const auto read = load().materials.at("m").maps.diffuse.texture;
    ASSERT_NE(read, nullptr);
    EXPECT_EQ(colorAt(read->image(), 0, 0), glm::dvec3('A', 'B', 'z'));
    EXPECT_EQ(load().materials.at("m").maps.opacity.texture, nullptr)
        << "it has colours and no alpha, so it is no mask";
}

TEST_P(Fbx, ItsLightsAndCameraAreUsedOnRequest) {
    file.connect(addFold(), file.node());
    const FbxRecords spot{fbxWhole("LightType", 2), fbxProperty("OuterAngle", {50}), fbxProperty("Intensity", {50})};
    file.connect(file.add("NodeAttribute", "", "Light", {{"Properties70", {}, spot}}),
                 file.node({fbxProperty("Lcl Translation", {0, 4, 0})}));
    file.connect(file.add("NodeAttribute", "", "Camera", {{"Properties70", {}, {fbxProperty("FieldOfView", {25})}}}),
                 file.node({fbxProperty("Lcl Translation", {-5, 0, 0})}));
    Scene scene = load();
    EXPECT_EQ(scene.lights, defaultLights());
    useFileLights(scene);
    useFileCamera(scene);
    ASSERT_THAT(scene.lights, SizeIs(1));
    EXPECT_THAT(scene.lights[0].position, isNear({0, 4, 0}));
    EXPECT_THAT(scene.lights[0].direction, isNear({0, -1, 0}));
    EXPECT_THAT(scene.lights[0].diffuse, isNear(glm::dvec3{0.5}));
    EXPECT_EQ(scene.lights[0].cutoff, 25);
    EXPECT_EQ(scene.lights[0].name, "node");
    EXPECT_EQ(scene.camera.fov, 25);
    EXPECT_THAT(glm::normalize(scene.camera.target.value() - scene.camera.position.value()), isNear({1, 0, 0}));
}

TEST_P(Fbx, ANodeThatIsItsOwnAncestorIsRefused) {
    const auto first = file.node();
    file.connect(first, file.node({}, first));
    EXPECT_THAT(refusal([&] { load(); }), HasSubstr("is its own ancestor"));
}

TEST_P(Fbx, AnIndexPastTheVerticesIsRefused) {
    file.connect(file.mesh({0, 0, 0}, {0, 1, ~2}), file.node());
    EXPECT_THAT(refusal([&] { load(); }), AllOf(HasSubstr("model.fbx"), HasSubstr("uses vertex 1")));
}

TEST(Samples, TheGobletIsTheSameAsObjAndAsFbx) {
    const ObjectSummary obj = summarize(loadScene(sourceFile("models/goblet.obj")).scene.objects[0]);
    const ObjectSummary fbx = summarize(loadScene(sourceFile("models/goblet.fbx")).scene.objects[0]);
    EXPECT_EQ(obj.triangles, fbx.triangles);
    EXPECT_EQ(obj.normals, fbx.normals);
    EXPECT_THAT(fbx.bounds.max, isNear(obj.bounds.max, 1e-3));
}

TEST_P(Fbx, AMapReadsTheSetOfCoordinatesThatItNames) {
    const auto uvSet = [](const std::string& name, double u) {
        FbxRecord layer = fbxLayer("UV", "AllSame", {"UV", {Reals{u, 0}}});
        layer.children.push_back({"Name", {name}});
        return layer;
    };
    const auto node = file.node();
    const auto material = file.material("m", {});
    file.connect(addFold({uvSet("one", 0.1), uvSet("two", 0.2), uvSet("three", 0.3)}), node);
    file.connect(material, node);
    folder.write("a.png", pngOf(1, {{1, 2, 3, 255}}));
    for (const auto& [set, property] : {std::pair{"three", "DiffuseColor"}, {"two", "EmissiveColor"}}) {
        const FbxRecords keys{{"P", {"UVSet", "KString", "", "", set}}, fbxWhole("WrapModeV", 1)};
        file.connect(file.add("Texture", "", "", {{"RelativeFilename", {"a.png"}}, {"Properties70", {}, keys}}),
                     material, property);
    }
    const Scene scene = load();
    const Mesh& mesh = scene.objects[0].model->parts.at(0).geometry->mesh();
    EXPECT_FLOAT_EQ(mesh.uvs.at(0).x, 0.3F);
    EXPECT_FLOAT_EQ(mesh.secondUvs.at(0).x, 0.2F);
    EXPECT_TRUE(scene.materials.at("m").maps.emissive.secondUvs);
    EXPECT_THAT(scene.materials.at("m").maps.diffuse.wrap,
                ElementsAre(TextureMap::Wrap::Repeat, TextureMap::Wrap::Clamp));
}

TEST_P(Fbx, AWhiteColourLayerLeavesTheMaterialAlone) {
    file.connect(addFold({fbxLayer("Color", "AllSame", {"Colors", {Reals{1, 1, 1, 1}}})}), file.node());
    EXPECT_TRUE(load().objects[0].model->parts.at(0).geometry->mesh().colors.empty());
}

TEST_P(Fbx, APhysicalMaterialsMapsTakeThePlaceOfItsRoughnessAndMetalness) {
    folder.write("a.png", pngOf(1, {{1, 2, 3, 255}}));
    for (const auto& [rough, metal] : {std::pair{"Maya|specularRoughness", "Maya|metalness"},
                                       {"Maya|TEX_roughness_map", "Maya|TEX_metallic_map"},
                                       {"3dsMax|Parameters|roughness_map", "3dsMax|Parameters|metalness_map"}}) {
        file = {};
        const auto node = file.node();
        const auto material = file.material("m", {fbxProperty("Maya|baseColor", {1, 1, 1})});
        file.connect(addFold(), node);
        file.connect(material, node);
        for (const char* input : {rough, metal})
            file.connect(file.add("Texture", "", "", {{"RelativeFilename", {"a.png"}}}), material, input);
        const Material read = drawnMaterial({.render = {.reflection = Reflection::Ggx}}, load().materials.at("m"));
        ASSERT_TRUE(read.maps.roughness.texture && read.maps.metallic.texture) << rough;
        EXPECT_EQ(colorAt(read.maps.roughness.texture->image(), 0, 0), glm::dvec3(1, 2, 3));
        EXPECT_EQ(read.roughness, 1);
        EXPECT_EQ(read.metallic, 1);
    }
}

TEST_P(Fbx, APhysicalMaterialsNormalMapIsNotMistakenForHeights) {
    folder.write("a.png", pngOf(1, {{110, 95, 80, 255}}));
    const auto node = file.node();
    const auto material = file.material("m", {fbxProperty("Maya|base_color", {1, 1, 1})});
    file.connect(addFold(), node);
    file.connect(material, node);
    file.connect(file.add("Texture", "", "", {{"RelativeFilename", {"a.png"}}}), material, "Maya|TEX_normal_map");
    EXPECT_TRUE(load().materials.at("m").maps.normal.normals);
}

TEST_P(Fbx, EachProgramsPhysicalMaterialGivesItsColourAndItsMapIfThatIsOn) {
    folder.write("a.png", pngOf(1, {{1, 2, 3, 255}}));
    for (const auto& [color, map, toggle] :
         std::vector<std::array<std::string, 3>>{{"Maya|baseColor", "Maya|baseColor", ""},
                                                 {"Maya|base_color", "Maya|TEX_color_map", "Maya|use_color_map"},
                                                 {"3dsMax|Parameters|base_color", "3dsMax|Parameters|base_color_map",
                                                  "3dsMax|Parameters|base_color_map_on"},
                                                 {"3dsMax|main|basecolor", "3dsMax|main|base_color_map", ""}}) {
        for (const int on : {0, 1}) {
            file = {};
            const auto node = file.node();
            const auto material = file.material("m", {fbxProperty(color, {0.2, 0, 1}), fbxWhole(toggle, on)});
            file.connect(addFold(), node);
            file.connect(material, node);
            if (on == 1 || !toggle.empty())
                file.connect(file.add("Texture", "", "", {{"RelativeFilename", {"a.png"}}}), material, map);
            const Material read = load().materials.at("m");
            EXPECT_EQ(read.maps.diffuse.texture != nullptr, on == 1) << color;
            EXPECT_THAT(read.kd, isNear(on == 1 ? glm::dvec3{1} : glm::dvec3{0.484529, 0, 1})) << color;
        }
    }
}

TEST_P(Fbx, WhatChangesTheLookAndIsNotDrawnGetsOneWarningAndTheRestNone) {
    const auto node = file.node();
    const auto mesh = addFold({{"Smoothness", {3}}, {"PreviewDivisionLevels", {2}}});
    file.connect(mesh, node);
    file.connect(file.add("Deformer", "", "VertexCacheDeformer", {}), mesh);
    for (const char* kind : {"NurbsSurface", "NurbsCurve"})
        file.connect(file.add("Geometry", "", kind, {}), file.node());
    file.add("Constraint", "", "Aim", {});
    file.add("Audio", "", "Clip", {});
    file.connect(file.add("Model", "", "IKEffector", {}), 0);
    EXPECT_THAT(warnings(), ElementsAre(HasSubstr("NURBS"), HasSubstr("constraints"), HasSubstr("caches"),
                                        HasSubstr("subdivision")));
}

TEST_P(Fbx, AFileWithNothingToDrawOpensAndSaysSo) {
    file.node();
    EXPECT_THAT(warnings(), ElementsAre(HasSubstr("no faces to draw")));
}

TEST(FbxArrays, MayHoldCommentsButNotClaimMoreThanTheFileHas) {
    Scratch folder;
    const auto withVertices = [&](const std::string& array) {
        return folder.write("a.fbx",
                            "FBXHeaderExtension: { FBXVersion: 7400 }\nObjects: {\nModel: 1, \"\", \"Mesh\" {}\n"
                            "Geometry: 2, \"\", \"Mesh\" {\nVertices: " +
                                array +
                                "\nPolygonVertexIndex: *3 { a: 0,1,-3 } } }\n"
                                "Connections: { C: \"OO\",1,0\nC: \"OO\",2,1 }");
    };
    const Scene scene = loadScene(withVertices("*9 ; {\n{ ; a: 7\na: 0,0,0, ; }: 5,5\n100,0,0;\n,0,200,0 }")).scene;
    EXPECT_THAT(summarize(scene.objects[0]).bounds.max, isNear({1, 2, 0}));
    EXPECT_THAT(refusal([&] { loadScene(withVertices("*4000000000 { a: 0 }")); }),
                AllOf(HasSubstr("a.fbx:5"), HasSubstr("claims")));
}

TEST(FbxArrays, OneThatSwellsIsRefusedBeforeItIsInflated) {
    FbxFile file;
    file.connect(file.mesh({0, 0, 0}, {0, 0, ~0, 0, 0, 0, 0}), file.node());
    std::string bytes = file.binary();
    bytes.replace(bytes.find(std::string{"i\7\0\0\0", 5}) + 4, 1, "\x10");
    Scratch folder;
    EXPECT_THAT(refusal([&] { loadScene(folder.write("a.fbx", bytes)); }), HasSubstr("far more data"));
}

class FbxMaterial : public Fbx {
protected:
    /// Each of the `images` is a property and the file that is connected to it.
    Material read(const FbxRecords& properties, const std::map<std::string, std::string>& images = {}) {
        folder.write("a.png", pngOf(1, {{128, 128, 255, 255}}));
        file = {};
        const auto node = file.node();
        const auto material = file.material("m", properties);
        file.connect(addFold(), node);
        file.connect(material, node);
        for (const auto& [property, name] : images)
            file.connect(file.add("Texture", "t", "", {{"RelativeFilename", {name}}}), material, property);
        return load().materials.at("m");
    }
};

TEST_P(FbxMaterial, ATextureReplacesItsColourAndTheFactorStillScalesIt) {
    const FbxRecords keys{fbxProperty("DiffuseColor", {0.8, 0.1, 0}), fbxProperty("DiffuseFactor", {0.5}),
                          fbxProperty("SpecularColor", {0, 0, 0}), fbxProperty("SpecularFactor", {0.25}),
                          fbxProperty("EmissiveColor", {0.1, 0, 0})};
    const Material textured =
        read(keys, {{"DiffuseColor", "a.png"}, {"SpecularColor", "a.png"}, {"EmissiveColor", "a.png"}});
    EXPECT_EQ(textured.kd, glm::dvec3{0.5});
    EXPECT_EQ(textured.ks, glm::dvec3{0.25});
    EXPECT_EQ(textured.ke, glm::dvec3{1});
    EXPECT_EQ(textured.vertexColor, VertexColor::None);

    const Material missing = read(keys, {{"DiffuseColor", "gone.png"}, {"EmissiveColor", "gone.png"}});
    EXPECT_EQ(missing.kd, glm::dvec3(0.4, 0.05, 0));
    EXPECT_EQ(missing.ke, glm::dvec3{0});
    EXPECT_EQ(missing.vertexColor, VertexColor::AmbientAndDiffuse);
}

TEST_P(FbxMaterial, BumpFactorScalesANormalMap) {
    EXPECT_EQ(read({fbxProperty("BumpFactor", {0.25})}, {{"NormalMap", "a.png"}}).maps.normal.strength, 0.25);
}

TEST_P(FbxMaterial, ATransparencyFactorAloneGivesTheOpacity) {
    EXPECT_EQ(read({fbxProperty("TransparencyFactor", {0.6})}).opacity, 0.4);
    EXPECT_EQ(read({fbxProperty("TransparencyFactor", {1})}).opacity, 1);
    EXPECT_EQ(read({fbxProperty("TransparencyFactor", {0.6}), fbxProperty("TransparentColor", {0, 0, 0})}).opacity, 1);
    EXPECT_EQ(read({fbxProperty("TransparencyFactor", {0.6}), fbxProperty("Opacity", {0.9})}).opacity, 0.9);
}

TEST_P(FbxMaterial, AShininessOfOneOrLessDoesNotWashItOutAndIsNamed) {
    EXPECT_EQ(read({fbxProperty("SpecularColor", {1, 0.5, 0}), fbxProperty("Shininess", {0.5})}).ks,
              glm::dvec3(0.1, 0.05, 0));
    EXPECT_THAT(load().objects[0].model->repairs, ElementsAre(HasSubstr("shininess")));
    EXPECT_THAT(diagnoseLighting(load()), ElementsAre(HasSubstr("a shininess of 0.5")));
    EXPECT_THAT(diagnoseLighting(load({"material.m.shininess=20"})), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Binary, FbxMaterial, ::testing::Values("binary"));

TEST_P(FbxMaterial, TangentsAreReadOnlyForANormalMap) {
    folder.write("a.png", pngOf(1, {{128, 128, 255, 255}}));
    const auto node = file.node();
    const auto material = file.material("m", {});
    file.connect(addFold({fbxLayer("UV", "AllSame", {"UV", {Reals{0, 0}}}),
                          fbxLayer("Normal", "AllSame", {"Normals", {Reals{0, 0, 1}}}),
                          fbxLayer("Tangent", "AllSame", {"Tangents", {Reals{0, 1, 0}}}),
                          fbxLayer("Binormal", "AllSame", {"Binormals", {Reals{1, 0, 0}}})}),
                 node);
    file.connect(material, node);
    EXPECT_TRUE(load().objects[0].model->parts.at(0).geometry->mesh().tangents.empty());
    file.connect(file.add("Texture", "t", "", {{"RelativeFilename", {"a.png"}}}), material, "NormalMap");
    EXPECT_THAT(load().objects[0].model->parts.at(0).geometry->mesh().tangents.values,
                AllOf(SizeIs(6), Each(glm::vec4(0, 1, 0, -1))));
}

} // namespace
} // namespace shadelab::tests
