#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/schema/fields.hpp>

namespace shadelab::tests {
namespace {

TEST(SceneFile, DefaultsAreOpenGls) {
    const Scene scene = sceneOf("[[light]]\n[material.m]");
    EXPECT_THAT(
        scene.lights,
        ElementsAre(Light{
            .direction = {0, 0, -1}, .ambient = glm::dvec3{0}, .diffuse = glm::dvec3{1}, .attenuation = {1, 0, 0}}));
    EXPECT_EQ(scene.materials.at("m"),
              (Material{.ka = glm::dvec3{0.2}, .kd = glm::dvec3{0.8}, .ks = glm::dvec3{0}, .shininess = 0}));
    EXPECT_EQ(scene.lightModel.ambient, glm::dvec3{0.2});
    EXPECT_THAT(sceneOf("light = []").lights, IsEmpty());
    EXPECT_THAT(sceneOf("version = 1").lights, SizeIs(3));
}

TEST(SceneFile, AMistakeIsRefusedWithItsLine) {
    const auto why = [](const char* text) { return refusal([&] { sceneOf(text); }); };
    EXPECT_THAT(why("[render]\nsampels = 1"), AllOf(HasSubstr("scene.toml:2:"), HasSubstr("'samples'")));
    EXPECT_THAT(why("\n[render"), HasSubstr("scene.toml:2:"));
    EXPECT_THAT(why("[[light]]\ncutoff = 'wide'"), HasSubstr("scene.toml:2:"));
    EXPECT_THAT(why("[[light]]\ntype = 'point'\nattenuation = [0, 0, 0]"), HasSubstr("scene.toml:3:"));
    EXPECT_THAT(why("[[object]]\nfile = 'gone.obj'"), AllOf(HasSubstr("scene.toml:2:"), HasSubstr("gone.obj")));
    EXPECT_THAT(why("[light]"), HasSubstr("[[light]]"));
    EXPECT_THAT(why("[material.Material.001]"), HasSubstr("[material.\"Material.001\"]"));
    EXPECT_THAT(why("version = 2"), HasSubstr("newer release"));
    EXPECT_THAT(why("[render]\nresolution = [16000, 16000]"), HasSubstr("limit"));
}

TEST(SceneFile, AMissingClosingQuoteIsNamed) {
    Scratch folder;
    for (const char* quote : {"\"", "'"}) {
        const Path file = folder.write("s.toml", std::string{"[view]\ntitle = "} + quote + "Typo\nnote = 'a'\n");
        EXPECT_THAT([&] { loadScene(file); }, ::testing::ThrowsMessage<InputError>(HasSubstr("closing quote")));
    }
}

TEST(SceneFile, ATableChangesOnlyItsKeysOfAModelsMaterial) {
    Material expected = loadScene("sample:/goblet.obj").scene.materials.at("brass");
    expected.shininess = 7;
    EXPECT_EQ(sceneOf("[material.brass]\nshininess = 7\n[[object]]\nfile = 'sample:/goblet.obj'").materials.at("brass"),
              expected);
}

TEST(SceneFile, DifferentMaterialsOfOneNameAreKeptApart) {
    Scratch folder;
    for (const std::string name : {"1", "0"}) {
        folder.write(name + ".mtl", "newmtl m\nKd " + name);
        folder.write(name + ".obj", "mtllib " + name + ".mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3");
    }
    const Scene scene =
        loadScene(folder.write("s.toml", "[[object]]\nfile = '1.obj'\n[[object]]\nfile = '0.obj'")).scene;
    EXPECT_EQ(scene.materials.at("m").kd.r, 1);
    EXPECT_EQ(scene.materials.at("m (2)").kd.r, 0);
}

TEST(SceneFile, AnyNameIsSavedAsText) {
    const Scene scene{.materials = {{"a\"]\n[render] \\ Латунь.\x7F", {}}}, .view = {.note = "'''\n\"x\"\t"}};
    EXPECT_EQ(sceneOf(formatScene(scene, ".")), scene);
}

TEST(SceneFile, SavingOverItKeepsItsComments) {
    Scratch folder;
    const Path file = folder.write("s.toml", "version = 1\nlight = []\n[view]\nnote = '''a\n# text'''\n# "
                                             "Matte\n[material.m]\nkd = 0.5 # by eye\nks = 0 # none\n# The end");
    const Scene scene = changed(loadScene(file).scene, {"material.m.kd=1"});
    for (int i = 0; i < 2; ++i) saveScene(file, scene);
    EXPECT_EQ(folder.read("s.toml"), "# none\nversion = 1\nlight = []\n\n[view]\nnote = \"a\\u000a# text\"\n\n# "
                                     "Matte\n[material.m]\nkd = [1, 1, 1] # by eye\n# The end\n");
}

TEST(SceneFile, CommentsStayWithTheirObjectsWhenAnotherIsRemovedOrInserted) {
    Scratch folder;
    const Path file = folder.write("s.toml", "version = 1\n# Ball\n[[object]]\nshape = 'sphere'\n# Box\n[[object]]\n"
                                             "shape='cube' # six faces\n# Ring\n[[object]]\nshape = 'torus'");
    const Scene whole = loadScene(file).scene;
    Scene fewer = whole;
    fewer.objects.erase(fewer.objects.begin());
    for (const Scene& scene : {fewer, whole}) {
        saveScene(file, scene);
        EXPECT_THAT(folder.read("s.toml"), AllOf(::testing::StartsWith("# Ball\nversion"),
                                                 HasSubstr("# Box\n[[object]]\nshape = \"cube\" # six faces"),
                                                 HasSubstr("# Ring\n[[object]]\nshape = \"torus\"")));
    }
}

TEST(SceneFile, SavedOverAnyBytesItStillOpens) {
    Scratch folder;
    Random random{1};
    for (int i = 0; i < 20; ++i) {
        std::string bytes(500, ' ');
        for (char& c : bytes) c = random.chance(0.2) ? "#\n["[random.below(3)] : static_cast<char>(random.below(256));
        saveScene(folder.write("s.toml", bytes), {});
        EXPECT_EQ(loadScene(folder / "s.toml").scene, Scene{});
    }
}

using SavedScene = Drawing;

TEST_F(SavedScene, DrawsTheIdenticalPictureAfterItsFolderMoves) {
    for (unsigned seed = 0; seed < 4; ++seed) {
        Scratch folder;
        Scene scene = Random{seed}.scene();
        scene.objects.push_back(
            {.file = folder.write("old/models/wedge.obj", readFile(sourceFile("tests/io/frozen/wedge.obj")))});
        resolveScene(scene);
        saveScene(folder / "old/scene.toml", scene);
        std::filesystem::rename(folder / "old", folder / "new");
        EXPECT_EQ(pixelsApart(draw(loadScene(folder / "new/scene.toml").scene), draw(scene)), 0U);
    }
}

class TwoReflections : public ::testing::Test {
protected:
    /// The scene draws with b.glsl, and its pane with a.glsl.
    Scene open(const std::string& inA, const std::string& inB, const std::string& value) {
        for (const auto& [name, uniform] : {std::pair{"a.glsl", inA}, {"b.glsl", inB}})
            folder.write(name, "uniform " + uniform +
                                   ";\nSlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) "
                                   "{ return SlReflectance(vec3(k), vec3(0)); }");
        return loadScene(
                   folder.write("s.toml",
                                "[render]\nreflection = 'b.glsl'\n[[pane]]\nmode = 'a.glsl'\n[reflection]\n" + value))
            .scene;
    }
    Scene reopened(const Scene& scene) {
        saveScene(folder / "saved.toml", scene);
        return loadScene(folder / "saved.toml").scene;
    }

    Scratch folder;
};

TEST_F(TwoReflections, AParameterThatBothDeclareIsSavedAtEitherDefault) {
    for (const double value : {0.25, 0.75}) {
        const Scene scene = open("float k = 0.25", "float k = 0.75", "k = " + std::to_string(value));
        EXPECT_EQ(reopened(scene).parameters.at("k"), glm::dvec3{value});
    }
    EXPECT_THAT(reopened(open("float k = 0.25", "float k = 0.75", "")).parameters, IsEmpty());
}

TEST_F(TwoReflections, ItIsAColourIfEitherSaysSo) {
    const Scene scene = open("float k = 0.25", "vec3 k = vec3(1)", "k = [0, 0.5, 1]");
    EXPECT_EQ(reopened(scene).parameters.at("k"), glm::dvec3(0, 0.5, 1));
}

TEST_F(TwoReflections, ASceneThatNoLongerUsesThemStillOpens) {
    Scene scene = open("float k = 0.25", "float k = 0.75", "k = 0.5");
    scene.panes.clear();
    scene.render = {};
    EXPECT_THAT(reopened(scene).parameters, IsEmpty());
}

} // namespace
} // namespace shadelab::tests
