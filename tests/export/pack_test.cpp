#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/zip/zip_reader.hpp>
#include <shadelab/io/zip/zip_writer.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class Packing : public ::testing::Test {
protected:
    static std::string redPng(int red) { return pngOf(1, {{red, 0, 0, 255}}); }

    /// A triangle for each texture, with a material that is named by its index.
    Path writeObj(const std::vector<std::string>& textures) {
        std::string obj = "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n";
        std::string mtl;
        for (std::size_t i = 0; i < textures.size(); ++i) {
            obj += fmt::format("usemtl {}\nf 1/1 2/1 3/1\n", i);
            mtl += fmt::format("newmtl {}\nmap_Kd -s 2 2 {}\n", i, textures[i]);
        }
        home.write("model/m.mtl", mtl);
        return home.write("model/m.obj", obj);
    }

    /// Returns the warnings. The originals are gone afterwards.
    std::vector<std::string> pack(const Path& input) {
        std::vector<std::string> warnings = exportScene(loadScene(input).scene, out / "p.zip");
        std::filesystem::remove_all(home.path());
        const std::string archive = out.read("p.zip");
        for (const zip::Entry& entry : zip::readDirectory(archive)) packed[entry.name] = zip::contentOf(entry);
        return warnings;
    }

    static double redOf(const Scene& scene, const std::string& material) {
        const auto& texture = scene.materials.at(material).maps.diffuse.texture;
        return texture ? colorAt(texture->image(), 0, 0).r : -1;
    }

    Scratch home;
    Scratch out;
    zip::Files packed;
};

TEST_F(Packing, FindsTexturesWhereverTheyAre) {
    const std::vector<std::string> files{"model/t.png", "common/t.png",   "far/t.png",      "model/maps/Wood.png",
                                         "model/T.PNG", "linked/via.png", "model/drop.png", "model/wh?t.png"};
    for (std::size_t i = 0; i < files.size(); ++i) home.write(files[i], redPng(static_cast<int>(i)));
    std::filesystem::create_directory_symlink("../linked", home / "model/link");
    const Path obj = writeObj({"t.png", "../common/t.png", (home / "far/t.png").string(), "MAPS\\wood.png", "T.PNG",
                               "link/via.png", R"(C:\Users\someone\drop.png)", "wh?t.png"});
    const std::string model = readFile(obj);
    EXPECT_THAT(pack(obj), IsEmpty());

    const auto [scene, warnings] = loadScene(out / "p.zip");
    EXPECT_THAT(warnings, IsEmpty());
    for (std::size_t i = 0; i < files.size(); ++i) EXPECT_EQ(redOf(scene, std::to_string(i)), i) << files[i];
    EXPECT_EQ(packed.at("models/_/m.obj"), model);
    for (const auto& [name, bytes] : packed) {
        EXPECT_THAT(name + bytes, AllOf(Not(HasSubstr(home.path().filename())), Not(HasSubstr("someone"))));
        EXPECT_THAT(name, Not(HasSubstr("?")));
    }
}

TEST_F(Packing, KeepsTwoTexturesOfOneNameApartWithoutChangingABinaryModel) {
    home.write("a/t.png", redPng(1));
    home.write("b/t.png", redPng(2));
    std::string toml;
    for (const char* name : {"a", "b"}) {
        home.write(fmt::format("model/{}.ply", name),
                   fmt::format(
                       "ply\nformat ascii 1.0\ncomment TextureFile {}\nelement vertex 3\nproperty float x\n"
                       "property float y\nproperty float z\nproperty float s\nproperty float t\nelement face 1\n"
                       "property list uchar int vertex_indices\nend_header\n0 0 0 0 0\n1 0 0 0 0\n0 1 0 0 0\n3 0 1 2\n",
                       (home / name / "t.png").string()));
        toml += fmt::format("[[object]]\nfile = 'model/{}.ply'\n", name);
    }
    const std::string model = home.read("model/b.ply");
    EXPECT_THAT(pack(home.write("s.toml", toml)), IsEmpty());
    EXPECT_EQ(packed.at("models/b.ply"), model);
    const Scene scene = loadScene(out / "p.zip").scene;
    EXPECT_EQ(redOf(scene, scene.objects[0].materialNames.at(0)), 1);
    EXPECT_EQ(redOf(scene, scene.objects[1].materialNames.at(0)), 2);
}

TEST_F(Packing, TakesTheUnusedFilesOfAGltfAndChangesOnlyItsAbsoluteUris) {
    home.write("data/spare one.bin", "numbers");
    const std::string image = home.write("far/t 1.png", redPng(1)).string();
    const auto gltfNaming = [](const std::string& uri) {
        std::string text = readFile(sourceFile("tests/io/triangles/a.gltf"));
        text.insert(text.find("}]", text.find("\"buffers\"")),
                    R"(}, {"byteLength": 7, "uri" : "..\/data/spare%20one.bin")");
        return text.insert(1, R"("images": [{"name": "uri", "uri": ")" + uri + "\"}], ");
    };
    EXPECT_THAT(pack(home.write("model/a.gltf", gltfNaming(image))), IsEmpty());
    EXPECT_EQ(packed.at("models/_/a.gltf"), gltfNaming("t_1.png"));
    EXPECT_EQ(packed.at("models/_/t_1.png"), redPng(1));
    EXPECT_EQ(packed.at("models/data/spare one.bin"), "numbers");
}

TEST_F(Packing, TakesWhatIsNamedButNotDrawnAndWarnsOfWhatIsMissing) {
    home.write("model/t.png", redPng(1));
    home.write("model/spare.png", redPng(2));
    home.write("model/unnamed.png", redPng(3));
    const Path obj = writeObj({"t.png\ndisp spare.png\nnewmtl unused\nmap_Kd /gone/away.png"});
    EXPECT_THAT(pack(obj), ElementsAre(HasSubstr("'away.png' is missing")));
    using ::testing::Key;
    EXPECT_THAT(packed, ElementsAre(Key("models/m.mtl"), Key("models/m.obj"), Key("models/spare.png"),
                                    Key("models/t.png"), Key("scene.toml")));
    EXPECT_THAT(packed.at("models/m.mtl"), Not(HasSubstr("gone")));
}

TEST_F(Packing, TakesNoFileThatIsNotWhatItIsNamedAs) {
    const std::string secret = home.write("private/key", "a secret").string();
    home.write("model/notes.bin", "a secret");
    std::filesystem::create_symlink(secret, home / "model/link.mtl");
    const Path obj = writeObj({secret, "notes.bin"});
    home.write("model/m.obj", "mtllib link.mtl\n" + readFile(obj));
    home.write("r.glsl", "#include \"private/key\"\n" + readText(sourceFile("tests/io/frozen/tint.glsl")));
    const Scene scene =
        loadScene(home.write("s.toml", "object = [{file = 'model/m.obj'}]\nrender.reflection = 'r.glsl'")).scene;
    const ExportedFiles exported = encodeScene(scene, out / "p.zip");
    EXPECT_THAT(exported.warnings, AllOf(SizeIs(4), Each(HasSubstr("is left out"))));
    for (const zip::Entry& entry : zip::readDirectory(exported.files.at(0).second))
        EXPECT_THAT(zip::contentOf(entry), Not(HasSubstr("secret"))) << entry.name;
}

TEST_F(Packing, TakesTheFilesOfEveryKeyAndOfThePanes) {
    home.write("a/t.png", redPng(1));
    home.write("b/t.png", redPng(2));
    home.write("sky.png", pngOf(2, {{9, 9, 9, 255}, {9, 9, 9, 255}}));
    home.write("model/t.png", redPng(3));
    writeObj({"t.png"});
    home.write("lib/far.txt", "const float far = 1.0;");
    home.write("lib/near.glsl", "const float near = 1.0;");
    home.write("glsl/p.vert", "#version 330\nin vec3 position;\nvoid main() { gl_Position = vec4(position, 1); }");
    home.write("glsl/p.frag",
               fmt::format("#version 330\n#include \"../lib/near.glsl\"\n#include \"{}\"\nout vec4 color;\n"
                           "void main() {{ color = vec4(near * far); }}",
                           (home / "lib/far.txt").string()));
    home.write("tint.glsl", readText(sourceFile("tests/io/frozen/tint.glsl")));
    const Path input = home.write("s.toml", "environment.map = 'sky.png'\nmaterial.m.diffuse_map = 'a/t.png'\n"
                                            "object = [{shape = 'cube', material = 'm'}, {file = 'sample:/die.obj'}]\n"
                                            "pane = [{mode = 'glsl/p.frag'}, {mode = 'tint.glsl'},\n"
                                            "{set = ['material.m.diffuse_map=b/t.png', 'object.1.file=model/m.obj']}]");
    EXPECT_THAT(pack(input), IsEmpty());
    const Scene scene = loadScene(out / "p.zip").scene;
    EXPECT_THAT(scene.images, SizeIs(2));
    EXPECT_THAT(scene.skies, SizeIs(1));
    EXPECT_THAT(scene.programs, SizeIs(1));
    EXPECT_THAT(scene.reflections, SizeIs(1));
    EXPECT_THAT(scene.paneModels, SizeIs(1));
    for (const auto& [name, bytes] : packed) EXPECT_THAT(name + bytes, Not(HasSubstr(home.path().filename())));

    EXPECT_THAT(exportScene(scene, out / "again.zip"), IsEmpty());
    EXPECT_TRUE(out.read("again.zip") == out.read("p.zip"));
}

TEST_F(Packing, WarnsOfATextureThatHasChangedSinceItWasRead) {
    home.write("model/t.png", redPng(1));
    const Scene scene = loadScene(writeObj({"t.png"})).scene;
    home.write("model/t.png", redPng(2));
    EXPECT_THAT(exportScene(scene, out / "p.zip"), ElementsAre(HasSubstr("m.obj looks different in the zip")));
}

TEST_F(Packing, TheCommandsDrawTheSamePictureAndLeaveNothingBehind) {
    home.write("model/t.png", redPng(200));
    const std::string obj = writeObj({"t.png"}).string();
    const auto shadelab = [&](const std::string& arguments) {
        return run("mkdir -p tmp; TMPDIR=$PWD/tmp shadelab " + arguments, out);
    };
    ASSERT_EQ(shadelab("render " + obj + " --resolution 32x32 -o wanted.png").status, 0);
    ASSERT_EQ(shadelab("export " + obj + " --resolution 32x32 -o p.zip").status, 0);
    std::filesystem::remove_all(home.path());
    ASSERT_EQ(shadelab("export p.zip -o saved.toml").status, 0);
    const Finished drawn = shadelab("render saved.toml -o drawn.png");
    EXPECT_EQ(drawn.err, "");
    EXPECT_TRUE(out.read("drawn.png") == out.read("wanted.png"));
    EXPECT_EQ(shadelab("export p.zip -o p.zip").status, 2);
    EXPECT_EQ(shadelab("export saved.toml -o p.zip").status, 2);
    EXPECT_TRUE(std::filesystem::is_empty(out / "tmp"));
}

} // namespace
} // namespace shadelab::tests
