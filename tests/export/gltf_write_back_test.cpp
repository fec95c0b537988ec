#include "export/written_back.hpp"
#include "io/gltf_fixture.hpp"

#include <shadelab/export/write_back/read_back.hpp>

namespace shadelab::tests {
namespace {

class GltfWriteBack : public GltfSquare {
protected:
    WrittenBack save(const std::vector<std::string>& settings) {
        return writtenBack(folder.write("a.glb", file.glb()), settings, folder / "b.glb");
    }

    Json written() {
        constexpr std::size_t jsonStart = 20;
        const std::string bytes = folder.read("b.glb");
        EXPECT_EQ(bytes.size() % 4, 0U);
        EXPECT_TRUE(bytes.ends_with(file.buffer));
        return Json::parse(bytes.substr(jsonStart, bytes.size() - jsonStart - 8 - file.buffer.size()));
    }
};

TEST_F(GltfWriteBack, NoEditGivesTheSameBytes) {
    save({});
    EXPECT_EQ(folder.read("b.glb"), file.glb());
}

TEST_F(GltfWriteBack, OnlyTheFieldsOfTheEditedKeysChange) {
    material()["pbrMetallicRoughness"] = {{"baseColorFactor", {0.123456789, 1, 1, 1}}};
    material()["extensions"]["VENDOR_unknown"] = {{"x", 1}};
    material()["extras"] = {{"theirs", true}};
    EXPECT_THAT(save({"render.reflection=ggx", "material.m.roughness=0.25", "material.m.metallic=0.5"}).warnings,
                IsEmpty());
    Json after = written();
    after["materials"][0]["extras"].erase("shadelab");
    after.erase("buffers");
    material()["pbrMetallicRoughness"]["roughnessFactor"] = 0.5;
    material()["pbrMetallicRoughness"]["metallicFactor"] = 0.5;
    EXPECT_EQ(after, file.json);
}

TEST_F(GltfWriteBack, TheFileDrawsAsTheEditDid) {
    for (const char* mode : {"render.reflection=phong", "render.reflection=ggx"}) {
        for (const char* space : {"render.srgb=false", "render.srgb=true"}) {
            const std::vector<std::string> look{mode, space, "render.resolution=16x16"};
            std::vector<std::string> edits{"material.m.kd=0.2,0.5,0.7", "material.m.ke=0.1,0,0",
                                           "material.m.shininess=30",   "material.m.opacity=0.5",
                                           "material.m.metallic=0.25",  "material.m.one_sided=false"};
            edits.insert(edits.end(), look.begin(), look.end());
            const auto [scene, warnings] = save(edits);
            EXPECT_THAT(warnings, IsEmpty()) << mode << space;
            EXPECT_EQ(pixelsApart(draw(changed(scene, look)), draw(load(edits)), 1), 0U) << mode << space;
        }
    }
}

TEST_F(GltfWriteBack, AnExtensionThatAnEditNeedsIsDeclared) {
    const auto [scene, warnings] =
        save({"render.srgb=true", "material.m.ke=4,2,0", "material.m.metallic=0", "material.m.transmission=1",
              "material.m.absorption=1,2,3", "material.m.ior=1.33", "material.m.frost=1", "material.m.tinted=true"});
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(written()["extensionsUsed"], Json::parse(R"(["KHR_materials_emissive_strength", "KHR_materials_ior",
        "KHR_materials_transmission", "KHR_materials_volume"])"));
    EXPECT_EQ(written()["materials"][0]["emissiveFactor"], Json::parse("[1, 0.5, 0]"));
    EXPECT_THAT(scene.materials.at("m").absorption, isNear({1, 2, 3}, 1e-3));
}

TEST_F(GltfWriteBack, WhatOtherProgramsWillNotSeeIsNamed) {
    material()["alphaMode"] = "MASK";
    EXPECT_THAT(save({"material.m.ks=1,0,0", "material.m.opacity=0.5", "material.m.back=m"}).warnings,
                ElementsAre(HasSubstr("ks is saved in the material's extras"), HasSubstr("opacity is left out"),
                            HasSubstr("back is left out")));
}

TEST_F(GltfWriteBack, AnAnimatedFieldAndGlassThatOthersWillBlurAreNamed) {
    file.json["animations"] = Json::parse(R"([{"samplers": [], "channels": [{"sampler": 0, "target": {"path": "pointer",
        "extensions": {"KHR_animation_pointer": {"pointer": "/materials/0/pbrMetallicRoughness/baseColorFactor"}}}}]}])");
    file.json["animations"][0]["samplers"].push_back(
        {{"input", file.floats({0}, 1)}, {"output", file.floats({1, 1, 1, 1}, 4)}});
    EXPECT_THAT(save({"material.m.kd=0.5", "material.m.metallic=0", "material.m.transmission=1"}).warnings,
                ElementsAre(HasSubstr("kd is written, but a clip animates it"), HasSubstr("blur the glass")));
}

TEST_F(GltfWriteBack, APrimitiveWithNoMaterialGetsOne) {
    primitive().erase("material");
    const auto [scene, warnings] = save({"material.default.kd=0,1,0", "render.resolution=16x16"});
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_EQ(written()["meshes"][0]["primitives"][0]["material"], 1);
    const Material wanted = load({"material.default.kd=0,1,0"}).materials.at("default");
    EXPECT_THAT(differingKeys(scene.materials.at("default"), wanted), IsEmpty());
}

TEST_F(GltfWriteBack, AnUnnamedMaterialKeepsTheNameThatScenesKnowItBy) {
    material().erase("name");
    EXPECT_TRUE(save({"material.default.kd=0.5"}).scene.materials.contains("default"));
}

TEST_F(GltfWriteBack, AResultThatDiffersInMoreThanTheEditsIsRefused) {
    const Model before = *load().objects[0].model;
    const auto refusalNow = [&] { return refusal([&] { requireSameModel(before, *load().objects[0].model, {}); }); };
    EXPECT_EQ(refusalNow(), "nothing was refused");
    material()["doubleSided"] = true;
    EXPECT_THAT(refusalNow(), HasSubstr("material 'm'"));
    primitive()["indices"] = file.indices({0, 1, 2, 0, 3, 2});
    EXPECT_THAT(refusalNow(), HasSubstr("meshes"));
}

TEST_F(GltfWriteBack, ACopyInAnotherFolderTakesEveryBufferAlongOrIsRefused) {
    file.json["buffers"] = {{{"uri", "used.bin"}, {"byteLength", file.buffer.size()}},
                            {{"uri", "data/unused.bin"}, {"byteLength", 4}}};
    folder.write("used.bin", file.buffer);
    folder.write("data/unused.bin", "1234");
    const Path model = folder.write("a.gltf", file.json.dump());
    Scratch elsewhere;
    EXPECT_THAT(writtenBack(model, {}, elsewhere / "a.gltf").warnings, IsEmpty());
    EXPECT_EQ(elsewhere.read("data/unused.bin"), "1234");
    elsewhere.write("used.bin", "another model's");
    EXPECT_THAT(refusal([&] { writtenBack(model, {}, elsewhere / "b.gltf"); }), HasSubstr("needs used.bin"));
}

TEST_F(GltfWriteBack, TheFormatCannotChange) {
    const Path model = folder.write("a.glb", file.glb());
    EXPECT_THAT(refusal([&] { writtenBack(model, {}, folder / "b.fbx"); }), HasSubstr("must end in .glb"));
}

} // namespace
} // namespace shadelab::tests
