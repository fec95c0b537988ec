// Zips that other programs made, or that were made to do harm.

#include "support/checks.hpp"

#include <shadelab/io/outputs.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/zip/unpacking.hpp>
#include <shadelab/io/zip/zip_format.hpp>
#include <shadelab/io/zip/zip_writer.hpp>
#include <shadelab/scene/texture.hpp>

#include <fstream>

namespace shadelab::tests {
namespace {

class ZipInput : public ::testing::Test {
protected:
    Path zipped(const zip::Files& files) { return folder.write("in.zip", zip::encodeZip(files)); }
    static std::string refusalOf(const Path& input) {
        return refusal([&] { loadScene(input); });
    }

    /// Overwrites bytes of the first entry's central header.
    static std::string patched(std::string archive, std::size_t offset, std::string_view bytes) {
        return archive.replace(archive.find(zip::centralHeaderMagic) + offset, bytes.size(), bytes);
    }

    Scratch folder;
    std::string triangle = "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n";
    zip::Files model{{"m.obj", triangle}, {"m.mtl", "newmtl m\nKd 1 0 0\n"}};
};

TEST_F(ZipInput, OpensTheOnlySceneOrElseTheOnlyModel) {
    zip::Files files{{"__MACOSX/in/._m.obj", "junk"},
                     {"in/._m.obj", "junk"},
                     {"in/readme.txt", ""},
                     {"in/pyproject.toml", "[project]"}};
    for (const auto& [name, bytes] : model) files["in/" + name] = bytes;
    EXPECT_EQ(loadScene(zipped(files)).scene.materials.at("m").kd, glm::dvec3(1, 0, 0));
    files["other.stl"] = "";
    EXPECT_THAT(refusalOf(zipped(files)),
                AllOf(HasSubstr("2 models (in/m.obj, other.stl)"), HasSubstr("in.zip/in/m.obj")));
    EXPECT_THAT(loadScene(folder / "in.zip/in/m.obj").scene.objects, SizeIs(1));
    files["s.toml"] = "object = [{file = 'in/m.obj'}, {shape = 'cube'}]";
    EXPECT_THAT(loadScene(zipped(files)).scene.objects, SizeIs(2));
    EXPECT_THAT(refusalOf(zipped({{"readme.txt", "nothing"}})), HasSubstr("no scene and no model"));
}

TEST_F(ZipInput, AModelThatAssimpKnowsByItsContentsStillOpens) {
    const zip::Files collada{{"manifest.xml", "<dae_root>./a.dae</dae_root>"},
                             {"a.dae", readFile(sourceFile("tests/io/triangles/a.dae"))}};
    EXPECT_EQ(triangleCount(*loadScene(zipped(collada)).scene.objects.at(0).model), 1U);
    const Path misnamed = folder.write("ply.zip", readFile(sourceFile("tests/io/triangles/a.ply")));
    EXPECT_EQ(triangleCount(*loadScene(misnamed).scene.objects.at(0).model), 1U);
}

TEST_F(ZipInput, RefusesNamesThatLeaveItsFolderOrClash) {
    for (const std::string& name :
         std::vector<std::string>{"../x", "a/../../x", "..\\x", "C:/x", "c:x", "\\x", (folder / "x").string()}) {
        zip::Files files = model;
        files[name] = "";
        EXPECT_THAT(refusalOf(zipped(files)), HasSubstr("outside the zip's own folder")) << name;
    }
    for (const char* name : {"M.MTL", "./m.mtl", "m.mtl/x"}) {
        zip::Files files = model;
        files[name] = "";
        EXPECT_THAT(refusalOf(zipped(files)), HasSubstr("twice")) << name;
    }
    EXPECT_THAT(folder.names(), ElementsAre("in.zip"));
}

TEST_F(ZipInput, SaysWhyItCannotBeRead) {
    const std::string archive = zip::encodeZip(model);
    const auto why = [&](const std::string& bytes) { return refusalOf(folder.write("in.zip", bytes)); };
    EXPECT_THAT(why(patched(archive, 8, "\1")), HasSubstr("'m.mtl' is encrypted"));
    EXPECT_THAT(why(patched(archive, 10, "\16")), HasSubstr("method 14"));
    EXPECT_THAT(why(patched(archive, 16, "crc!")), HasSubstr("damaged: 'm.mtl'"));
    EXPECT_THAT(why(patched(archive, 27, "\x20")), HasSubstr("over the limit"));
    EXPECT_THAT(why(archive.substr(0, archive.size() / 2)), HasSubstr("in.zip: the zip is cut short"));
    EXPECT_THAT(why("some words"), HasSubstr("not a zip"));
    std::string crowded = archive;
    EXPECT_THAT(why(crowded.replace(crowded.size() - 12, 2, "\xFF\x7F")), HasSubstr("32767 entries"));
}

TEST_F(ZipInput, MessagesNameTheZipAndNotItsCopy) {
    const std::string inZip = (folder / "in.zip").string();
    EXPECT_THAT(refusalOf(zipped({{"s.toml", "\nrender.sample = 1"}})), ::testing::StartsWith(inZip + "/s.toml:2:"));
    EXPECT_THAT(loadScene(zipped({{"m.obj", triangle}})).warnings,
                ElementsAre(::testing::StartsWith(inZip + "/m.obj:")));
}

TEST_F(ZipInput, ReadsNothingFromOutside) {
    const std::string outside = folder.write("t.png", pngOf(1, {{9, 9, 9, 255}})).string();
    model["m.mtl"] = "newmtl m\nmap_Kd " + outside;
    EXPECT_THAT(loadScene(zipped(model)).warnings, ElementsAre(HasSubstr("is missing")));
    EXPECT_THAT(refusalOf(zipped({{"s.toml", "material.m.diffuse_map = '" + outside + "'"}})), HasSubstr("is missing"));
    model["t.png"] = pngOf(1, {{200, 0, 0, 255}});
    const Scene scene = loadScene(zipped(model)).scene;
    EXPECT_EQ(colorAt(scene.materials.at("m").maps.diffuse.texture->image(), 0, 0), glm::dvec3(200, 0, 0));
}

TEST_F(ZipInput, AnEditedCopyIsNeverDrawnAndNoEditIsSavedThere) {
    Scene scene = loadScene(zipped(model)).scene;
    const Path library = scene.objects[0].model->files.at(1);
    ASSERT_TRUE(isUnpackedCopy(library));
    EXPECT_FALSE(isUnpackedCopy(folder / "in.zip"));
    std::ofstream{library} << "newmtl m\nKd 0 1 0\n";
    EXPECT_EQ(reloadFiles(scene, filesOf(scene), nullptr).materials.at("m").kd, glm::dvec3(1, 0, 0));
    EXPECT_EQ(loadScene(folder / "in.zip").scene.materials.at("m").kd, glm::dvec3(1, 0, 0));

    scene.materials.at("m").kd = {0, 0, 1};
    EXPECT_THAT(refusal([&] { saveMaterialsToMtl(scene); }), HasSubstr("in.zip/m.mtl is inside a zip"));
}

TEST_F(ZipInput, ASavedSceneNamesItsFilesThroughTheZip) {
    saveScene(folder / "saved.toml", loadScene(zipped(model)).scene);
    EXPECT_THAT(folder.read("saved.toml"), HasSubstr("file = \"in.zip/m.obj\""));
    model["m.mtl"] = "newmtl m\nKd 0 0 1\n";
    zipped(model);
    const Scene saved = loadScene(folder / "saved.toml").scene;
    EXPECT_EQ(saved.materials.at("m").kd, glm::dvec3(0, 0, 1));
    EXPECT_TRUE(isSceneInput(folder / "in.zip", saved));
    std::filesystem::remove(folder / "in.zip");
    EXPECT_THAT(refusalOf(folder / "saved.toml"), HasSubstr("in.zip: "));
}

} // namespace
} // namespace shadelab::tests
