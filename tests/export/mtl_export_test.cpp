// The MTL file and the images of an OBJ export, and the MTL file alone.

#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tests {
namespace {

class MtlExport : public ::testing::Test {
protected:
    Scene sceneWith(const std::string& mtl) {
        from.write("m.mtl", mtl);
        return loadScene(
                   from.write("m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1"))
            .scene;
    }

    Scratch from;
    Scratch to;
    std::string red = pngOf(1, {{200, 0, 0, 255}}) + "with a trailer that encoding it again would lose";
    std::string blue = pngOf(1, {{0, 0, 200, 255}});
};

TEST_F(MtlExport, TexturesAreCopiedUnderTheirOwnNamesAndReplaceNothing) {
    from.write("a/wood.png", red);
    from.write("b/Wood.png", blue);
    from.write("glow.png", blue);
    from.write("notes.png", "not an image");
    to.write("glow.png", "unrelated");
    const Scene scene = sceneWith("newmtl m\nmap_Kd a/wood.png\nmap_Ks b/Wood.png\nmap_Ke glow.png\nmap_d notes.png\n");
    exportScene(scene, to / "out.obj");
    EXPECT_THAT(to.names(), ElementsAre("Wood-2.png", "glow-2.png", "glow.png", "out.mtl", "out.obj", "wood.png"));
    EXPECT_EQ(to.read("wood.png"), red);
    EXPECT_EQ(to.read("Wood-2.png"), blue);
    EXPECT_EQ(to.read("glow.png"), "unrelated");
    EXPECT_THAT(encodeScene(scene, to / "out.obj").files, SizeIs(2)); // the textures are there already
}

TEST_F(MtlExport, AnObjCostsNoOtherModelItsMaterials) {
    const Scene scene = sceneWith("newmtl m\nKd 1 0 0\nnewmtl spare\nKd 0 1 0\n");
    to.write("props.mtl", "newmtl theirs\n");
    for (int repeat = 0; repeat < 2; ++repeat) exportScene(scene, to / "props.obj");
    EXPECT_THAT(to.names(), ElementsAre("props-2.mtl", "props.mtl", "props.obj"));
    EXPECT_EQ(to.read("props.mtl"), "newmtl theirs\n");
    exportScene(scene, from / "m.obj");
    EXPECT_THAT(from.read("m.mtl"), HasSubstr("newmtl spare\nKd 0 1 0\n"));
}

TEST_F(MtlExport, AnEmbeddedImageGetsASafeNameAndItsFormatsExtension) {
    Scene scene = sceneWith("newmtl m\n");
    scene.materials.at("m").maps.diffuse.texture =
        std::make_shared<const Texture>("../-a \"b\"\n.jpg", Image{1, 1}, TextureSource{.embeddedBytes = red});
    exportScene(scene, to / "out.mtl");
    EXPECT_EQ(to.read(".._-a _b__.png"), red);
    EXPECT_THAT(to.read("out.mtl"), HasSubstr("map_Kd .._-a _b__.png\n"));
}

TEST_F(MtlExport, TheObjFindsItsLibraryWhateverItsName) {
    from.write(" my #wood.png", red);
    const Scene scene = sceneWith("newmtl m\nKd 0 1 0\nmap_Kd \" my #wood.png\"\n");
    for (const char* name : {"a b.obj", "a #b.obj", "#a.obj", "\"a\".obj", "'a'.obj", " a .obj", "grün.obj",
                             "gr\xFCn.obj", "A.OBJ", "a.b.c.obj", "a.mtl b.obj", "a\nb.obj", "a\\b.obj", "-a.obj"}) {
        const Scratch folder;
        for (int round = 0; round < 2; ++round) EXPECT_THAT(exportScene(scene, folder / name), IsEmpty()) << name;
        EXPECT_THAT(folder.names(), SizeIs(3)) << name;
        const auto [read, warnings] = loadScene(folder / name);
        EXPECT_THAT(warnings, IsEmpty()) << name;
        EXPECT_NE(read.materials.at("m").maps.diffuse.texture, nullptr) << name;
        EXPECT_THAT(folder.read(name), Not(HasSubstr("\""))) << name;
    }
    to.write("_a.mtl", "a neighbour's");
    exportScene(scene, to / "#a.obj");
    EXPECT_EQ(to.read("_a.mtl"), "a neighbour's");
}

TEST_F(MtlExport, NumbersAreShortAndReadBackAsTheSameFloats) {
    Scene scene = sceneWith("newmtl m\nKa 0 0 0\nKd 1 1 1\nd 1\nTr 0\n");
    Material& material = scene.materials.at("m");
    material.kd = {1 - 0.8, 0.8F, 0.123456789};
    material.opacity = 0.1 + 0.2;
    exportScene(scene, to / "out.obj");
    saveMaterialsToMtl(scene);
    for (const std::string& text : {to.read("out.mtl"), from.read("m.mtl")})
        EXPECT_THAT(text, AllOf(HasSubstr("Kd 0.2 0.8 0.123456789\n"), HasSubstr("\nd 0.3\n")));
    Random random{1};
    for (int i = 0; i < 1000; ++i) {
        const double value = random.real(0, 1000);
        ASSERT_EQ(static_cast<float>(mtlNumber(value)), static_cast<float>(value));
    }
}

TEST_F(MtlExport, AnObjWarnsThatARigIsLeftOut) {
    EXPECT_THAT(
        exportScene(loadScene("sample:/tentacle.gltf").scene, to / "out.obj"),
        Contains(AllOf(HasSubstr("leaves out the rig of tentacle.gltf"), HasSubstr("skin"), HasSubstr("clip"))));
    std::string still = readFile("sample:/tentacle.gltf");
    still.replace(still.find("\"animations\""), 2, "\"_");
    EXPECT_THAT(exportScene(loadScene(from.write("still.gltf", still)).scene, to / "out.obj"),
                Contains(AllOf(HasSubstr("skin"), Not(HasSubstr("clip")))));
}

TEST_F(MtlExport, ALibraryAloneNamesFilesWhereTheyAreAndWritesComputedImages) {
    from.write("maps/wood.png", red);
    const Scene scene = sceneWith("newmtl m\nmap_Kd maps/wood.png\nmap_d -imfchan r maps/wood.png\n");
    std::filesystem::create_directory(from / "out");
    EXPECT_THAT(exportScene(scene, from / "out/a.mtl"), IsEmpty());
    EXPECT_THAT(from.read("out/a.mtl"),
                AllOf(HasSubstr("map_Kd ../maps/wood.png\n"), HasSubstr("map_d wood_opacity.png\n")));
    EXPECT_TRUE(isFile(from / "out/wood_opacity.png"));
    EXPECT_FALSE(isFile(from / "out/wood.png"));
}

TEST_F(MtlExport, AnObjsOwnLibraryIsEditedAndKeepsAllElse) {
    const std::string others = "disp heights.png\n# for another model\nnewmtl other\nKd 0 0 1\n";
    const std::string before = "newmtl m\nKa 0 0 0\nKd 1 0 0\n" + others;
    Scene scene = sceneWith(before);
    EXPECT_THAT(exportScene(scene, from / "m.mtl"), IsEmpty());
    EXPECT_EQ(from.read("m.mtl"), before);

    scene = changed(scene, {"material.m.kd=0,1,0", "material.m.ior=2"});
    scene.materials["added"] = {};
    EXPECT_THAT(exportScene(scene, from / "m.mtl"), ElementsAre(HasSubstr("'m' loses its edited ior")));
    EXPECT_THAT(from.read("m.mtl"), AllOf(HasSubstr("Kd 0 1 0\n" + others), HasSubstr("newmtl added")));

    scene.objects.push_back(scene.objects[0]);
    EXPECT_THAT(refusal([&] { exportScene(scene, from / "m.mtl"); }), HasSubstr("which the scene is made from"));
}

} // namespace
} // namespace shadelab::tests
