#include "export/written_back.hpp"
#include "io/fbx_fixture.hpp"

#include <shadelab/io/fbx/document.hpp>

namespace shadelab::tests {
namespace {

class FbxWriteBack : public Fbx {
protected:
    std::int64_t addFoldWith(std::int64_t material) {
        const std::int64_t node = file.node();
        file.connect(addFold(), node);
        if (material != 0) file.connect(material, node);
        return material;
    }

    void addTexture(std::int64_t material, const std::string& property) {
        folder.write("wood.png", pngOf(1, {{200, 100, 50, 255}}));
        file.connect(file.add("Texture", "wood", "", {{"RelativeFilename", {"wood.png"}}}), material, property);
    }

    WrittenBack save(const std::vector<std::string>& settings) {
        return writtenBack(folder.write("model.fbx", bytes()), settings, folder / "copy.fbx");
    }

    /// The records of the copy.
    fbx::Record written() {
        copy = folder.read("copy.fbx");
        return fbx::isBinary(copy) ? fbx::parseBinary(copy) : fbx::parseAscii(copy);
    }

    std::string copy;
};
INSTANTIATE_TEST_SUITE_P(Forms, FbxWriteBack, ::testing::Values("ascii", "binary", "bigEndian"));

TEST_P(FbxWriteBack, NoEditGivesTheSameBytes) {
    addFoldWith(file.material("m", {}));
    addFoldWith(0);
    EXPECT_THAT(save({}).warnings, IsEmpty());
    EXPECT_EQ(folder.read("copy.fbx"), bytes());
}

TEST_P(FbxWriteBack, AnEditedColourGetsAFactorOf1AndNothingElseChanges) {
    const auto build = [&](const Reals& color, double factor) {
        file = {};
        addFoldWith(file.material("m", {fbxProperty("DiffuseColor", color), fbxProperty("DiffuseFactor", {factor}),
                                        fbxProperty("Unknown", {7})}));
        addFoldWith(file.material("other", {fbxProperty("DiffuseFactor", {0.5})}));
    };
    build({1, 1, 1}, 0.8);
    EXPECT_THAT(save({"material.m.kd=0.25,0.5,0.125"}).warnings, IsEmpty());
    build({0.25, 0.5, 0.125}, 1);
    EXPECT_EQ(folder.read("copy.fbx"), bytes());
}

TEST_P(FbxWriteBack, EveryClassicKeyReadsBack) {
    addFoldWith(file.add("Material", "m", "", {{"ShadingModel", {"Lambert"}}}));
    const std::vector<std::string> edits{"material.m.ka=0.1", "material.m.kd=0.2,0.3,0.4", "material.m.ks=0.5",
                                         "material.m.ke=2",   "material.m.shininess=300",  "material.m.opacity=0.25"};
    const auto [scene, warnings] = save(edits);
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(scene.materials, load(edits).materials);
    EXPECT_EQ(written()["Objects"]["Material"]["ShadingModel"].text(), "phong");
}

TEST_P(FbxWriteBack, WhatTheFormatCannotHoldIsNamedAndTheRestIsWritten) {
    addTexture(addFoldWith(file.material("m", {})), "DiffuseColor");
    const auto [scene, warnings] = save({"material.m.kd=1,0,0", "material.m.frost=0.5", "material.m.ks=0.7"});
    EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("'m': kd is left out"), HasSubstr("texture")),
                                      HasSubstr("'m': frost is left out")));
    EXPECT_THAT(scene.materials.at("m").ks, isNear(glm::dvec3{0.7}));
    EXPECT_THAT(scene.materials.at("m").kd, isNear(glm::dvec3{1}));
}

TEST_P(FbxWriteBack, ANewExponentDoesNotBringBackAHighlightThatWasNotShown) {
    addFoldWith(file.material("m", {fbxProperty("SpecularColor", {1, 1, 1}), fbxProperty("ShininessExponent", {0})}));
    const auto [scene, warnings] = save({"material.m.shininess=30"});
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(scene.materials.at("m").ks, glm::dvec3{0});
}

TEST_P(FbxWriteBack, AValueThatTheReaderRepairsOrAClipOverridesGetsAWarning) {
    const std::int64_t material = addFoldWith(file.material("m", {}));
    file.connect(file.add("AnimationCurveNode", "DiffuseColor", "", {}), material, "DiffuseColor");
    EXPECT_THAT(save({"material.m.kd=0.5", "material.m.ks=1", "material.m.shininess=1"}).warnings,
                ElementsAre(HasSubstr("kd is written, but a clip animates it"),
                            HasSubstr("ks is written, but shadelab reads it back as")));
}

TEST_P(FbxWriteBack, ATextureThatIsNotDrawnStillCounts) {
    const std::int64_t material = addFoldWith(file.material("m", {}));
    addTexture(material, "TransparentColor"); // a colour image with no alpha, which the reader drops
    const auto [scene, warnings] = save({"material.m.opacity=0.5"});
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("opacity is left out")));
    EXPECT_EQ(folder.read("copy.fbx"), bytes());
    file.connect(file.add("Texture", "gone", "", {{"RelativeFilename", {"gone.png"}}}), material, "DiffuseColor");
    EXPECT_THAT(save({"material.m.kd=0.5"}).warnings,
                ElementsAre(HasSubstr("kd is written, but a texture is connected")));
}

TEST_P(FbxWriteBack, AFileFromBlenderGetsTheRoughnessThatGoesWithTheExponent) {
    addFoldWith(file.material("m", {fbxProperty("Shininess", {25}), fbxProperty("ShininessExponent", {25})}));
    FbxRecords records = file.records();
    records.push_back({"Creator", {"Blender (stable FBX IO)"}});
    const Path model = folder.write("model.fbx", GetParam() == "ascii" ? asciiFbx(records) : binaryFbx(records));
    EXPECT_THAT(writtenBack(model, {"render.reflection=ggx", "material.m.shininess=510"}, folder / "copy.fbx").warnings,
                IsEmpty());
    const fbx::Document document{written()};
    const fbx::Properties properties = document.properties(document.root()["Objects"]["Material"]);
    EXPECT_EQ(properties.number("ShininessExponent"), 510);
    EXPECT_EQ(properties.number("Shininess"), 56.25); // 100 (1 - r)^2 for a roughness r of 0.25
}

TEST_P(FbxWriteBack, AMeshWithNoMaterialGetsOne) {
    addFoldWith(0);
    addFoldWith(file.material("m", {}));
    addFoldWith(0);
    const auto [scene, warnings] = save({"material.default.kd=0,1,0"});
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(scene.materials, load({"material.default.kd=0,1,0"}).materials);
    const fbx::Document document{written()};
    for (const fbx::Record& node : document.objects()) {
        if (node.name == "Model") {
            EXPECT_THAT(document.sources(node, "Material"), SizeIs(1));
        }
    }
    EXPECT_EQ(document.root()["Objects"]["Geometry"]["Layer"]["LayerElement"]["Type"].text(), "LayerElementMaterial");
}

TEST_P(FbxWriteBack, APhysicalMaterialTakesLinearColoursAndARoughness) {
    addFoldWith(file.material("m", {fbxProperty("Maya|base", {0.8}), fbxProperty("Maya|baseColor", {1, 1, 1}),
                                    fbxProperty("Maya|specularRoughness", {0.1}), fbxProperty("Maya|metalness", {0})}));
    const auto [scene, warnings] = save({"material.m.kd=0.5", "material.m.roughness=0.25", "material.m.metallic=1"});
    EXPECT_THAT(warnings,
                ElementsAre(HasSubstr("ka changes to"), HasSubstr("ks changes to"), HasSubstr("shininess changes to")));
    const fbx::Document document{written()};
    const fbx::Properties properties = document.properties(document.root()["Objects"]["Material"]);
    EXPECT_THAT(properties.vector("Maya|baseColor").value(), isNear(glm::dvec3{0.214041}));
    EXPECT_EQ(properties.number("Maya|base"), 1);
    EXPECT_EQ(properties.number("Maya|specularRoughness"), 0.5);
    EXPECT_EQ(properties.number("Maya|metalness"), 1);
}

TEST_P(FbxWriteBack, ACopyInAnotherFolderTakesItsTexturesAlongAndReplacesNone) {
    addTexture(addFoldWith(file.material("m", {})), "DiffuseColor");
    const Path model = folder.write("model.fbx", bytes());
    Scratch elsewhere;
    EXPECT_THAT(writtenBack(model, {}, elsewhere / "a.fbx").warnings, IsEmpty());
    EXPECT_EQ(elsewhere.read("wood.png"), folder.read("wood.png"));
    const std::string other = pngOf(1, {{1, 2, 3, 255}});
    elsewhere.write("wood.png", other);
    EXPECT_THAT(writtenBack(model, {}, elsewhere / "b.fbx").warnings,
                ElementsAre(HasSubstr("is there already and differs")));
    EXPECT_EQ(elsewhere.read("wood.png"), other);
}

TEST_P(FbxWriteBack, AModelThatIsReadOnlyOrHasChangedIsLeftWhole) {
    addFoldWith(file.material("m", {}));
    const Scene scene = load({"material.m.kd=0.5"});
    const Path model = folder / "model.fbx";
    const auto prepare = [&] { return prepareWriteBack(scene, scene.objects[0], model); };
    std::filesystem::permissions(model, std::filesystem::perms::owner_read);
    EXPECT_THAT(refusal(prepare), HasSubstr("read-only"));
    std::filesystem::permissions(model, std::filesystem::perms::owner_all);

    const WriteBack prepared = prepare();
    folder.write("model.fbx", bytes() + "\n");
    EXPECT_THAT(refusal(prepare), HasSubstr("changed on disk"));
    EXPECT_THAT(refusal([&] { commitWriteBack(prepared); }), HasSubstr("changed on disk"));
    EXPECT_EQ(folder.read("model.fbx"), bytes() + "\n");
}

TEST(FbxWriteBackVersion6, ANewMaterialIsConnectedByAnUnusedName) {
    const auto mesh = [](const std::string& name) {
        return "\tModel: \"Model::" + name +
               "\", \"Mesh\" {\r\n\t\tVertices: 0,0,0,1,0,0,0,1,0\r\n\t\tPolygonVertexIndex: 0,1,-3\r\n\t}\r\n";
    };
    Scratch folder;
    const Path model = folder.write(
        "a.fbx",
        "FBXHeaderExtension:  {\r\n\tFBXVersion: 6100\r\n}\r\nDefinitions:  {\r\n\tCount: 2\r\n}\r\nObjects:  {\r\n" +
            mesh("caf\xE9") +
            "\tMaterial: \"Material::default\", \"\" {\r\n\t}\r\n}\r\nConnections:  {\r\n\tConnect: \"OO\", "
            "\"Model::caf\xE9\", \"Model::Scene\"\r\n}\r\n");
    const auto [scene, warnings] = writtenBack(model, {"material.default.ks=1,0,0"}, model);
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_THAT(scene.materials.at("default (2)").ks, isNear({1, 0, 0}));
    EXPECT_THAT(folder.read("a.fbx"),
                AllOf(HasSubstr("\tConnect: \"OO\", \"Material::default (2)\", \"Model::caf\xE9\"\r\n}"),
                      HasSubstr("\tCount: 3\r\n\tObjectType: \"Material\" {\r\n\t\tCount: 1\r\n")));
}

} // namespace
} // namespace shadelab::tests
