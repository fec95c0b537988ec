#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/named_files.hpp>

namespace shadelab::tests {
namespace {

/// A scene with an asset of every kind, and with a model that only a pane names.
class Assets : public ::testing::Test {
protected:
    Assets() {
        const std::string triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
        folder.write("a.obj", "mtllib a.mtl\nusemtl m\n" + triangle);
        folder.write("a.mtl", "newmtl m\nKd 1 0 0\n");
        folder.write("pane.obj", triangle);
        folder.write("map.png", pngOf(1, {{255, 0, 0, 255}}));
        folder.write("sky.png", pngOf(2, {{255, 0, 0, 255}, {0, 0, 255, 255}}));
        folder.write("part.glsl", "const float k = 1.0;\n");
        folder.write("own.glsl",
                     "#include \"part.glsl\"\nSlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) "
                     "{ return slPhong(m, n, l, v); }\n");
        scene = loadScene(folder.write("scene.toml", R"(
            render.reflection = "own.glsl"
            environment.map = "sky.png"
            material.m.diffuse_map = "map.png"
            object = [{file = "a.obj"}, {file = "a.obj"}, {shape = "cube"}]
            pane = [{set = ["object.0.file=pane.obj"]}])"))
                    .scene;
    }

    /// The names of the files that `work` reads.
    static std::set<std::string> filesReadBy(const std::function<void(Progress*)>& work) {
        std::set<std::string> names;
        Progress progress;
        progress.beforeReading = [&](const Path& file) { names.insert(file.filename().string()); };
        work(&progress);
        return names;
    }

    Scratch folder;
    Scene scene;
};

TEST_F(Assets, AreSharedAndNeverReadTwice) {
    EXPECT_EQ(scene.objects[0].model, scene.objects[1].model);
    Scene again = scene;
    EXPECT_THAT(filesReadBy([&](Progress* progress) { resolveFiles(again, progress); }), IsEmpty());
    EXPECT_TRUE(again == scene);
}

TEST_F(Assets, CanComeFromAnotherScene) {
    Scene bare = scene;
    bare.objects[0].model = bare.objects[1].model = nullptr;
    bare.paneModels.clear();
    bare.images.clear();
    bare.skies.clear();
    bare.reflections.clear();
    EXPECT_THAT(filesReadBy([&](Progress* progress) { resolveFiles(bare, progress, AssetStore{scene}); }), IsEmpty());
    EXPECT_TRUE(bare == scene);
}

TEST_F(Assets, AChangedFileIsWatchedAndReloadsOnlyWhatWasMadeFromIt) {
    const std::map<std::string, std::set<std::string>> reloads{{"a.mtl", {"a.obj", "a.mtl"}},
                                                               {"pane.obj", {"pane.obj"}},
                                                               {"map.png", {"map.png"}},
                                                               {"sky.png", {"sky.png"}},
                                                               {"part.glsl", {"own.glsl", "part.glsl"}}};
    for (const auto& [name, expected] : reloads) {
        const std::vector<Path> changed{folder / name};
        Scene reloaded;
        EXPECT_THAT(filesOf(scene), Contains(changed[0]));
        EXPECT_EQ(filesReadBy([&](Progress* progress) { reloaded = reloadFiles(scene, changed, progress); }), expected);
        EXPECT_FALSE(reloaded == scene) << name;
    }
}

TEST_F(Assets, ANewlyNamedModelDoesNotInheritALeftoverMaterialOfTheSameName) {
    folder.write("b.mtl", "newmtl m\nKd 0 0 1\n");
    scene.panes.clear();
    scene.objects = {{.file = folder.write("b.obj", "mtllib b.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")}};
    Scene loaded = scene;
    resolveFiles(loaded, nullptr);
    adoptFiles(scene, loaded);
    EXPECT_EQ(scene.objects[0].model, loaded.objects[0].model);
    EXPECT_EQ(scene.materials.at("m").kd, glm::dvec3(0, 0, 1));
}

TEST_F(Assets, EveryNamedFileIsVisited) {
    std::vector<std::string> names;
    visitFiles(scene, [&](FileKind, const Path& file) { names.push_back(file.filename().string()); });
    EXPECT_THAT(names, ::testing::UnorderedElementsAre("a.obj", "a.obj", "pane.obj", "map.png", "sky.png", "own.glsl"));
}

} // namespace
} // namespace shadelab::tests
