// Nothing is dropped on the way into or out of an MTL file without a word.

#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/io/wavefront/new_mtl.hpp>

namespace shadelab::tests {
namespace {

TEST(MtlLoss, ASecondMaterialOfOneNameIsNamedIfItDiffers) {
    Scratch folder;
    folder.write("a.mtl", "newmtl m\nKd 1 0 0\nnewmtl m\nKd 1 \\\n0 0\nnewmtl m\nKd 0 1 0\n");
    folder.write("b.mtl", "newmtl m\nKd 0 0 1\n");
    const auto [scene, warnings] =
        loadScene(folder.write("a.obj", "mtllib a.mtl b.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3"));
    EXPECT_THAT(scene.materials.at("m").kd, isNear({1, 0, 0}));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("a.mtl:6: this second 'newmtl m'"),
                                      AllOf(HasSubstr("b.mtl:1"), HasSubstr("in a.mtl"))));
}

TEST(MtlLoss, ExportNamesEachKeyThatItCannotHold) {
    Scratch folder;
    const Scene scene = sceneOf(
        "material.m = {kd = 0.3, ior = 1.2}\nmaterial.unused.frost = 1\nobject = [{shape = 'cube', material = 'm'}]");
    EXPECT_THAT(exportScene(scene, folder / "a.obj"), IsEmpty());
    for (const std::string setting :
         {"back=unused", "vertex_color=none", "roughness=0.3", "transmission=1", "absorption=1", "frost=1"}) {
        EXPECT_THAT(exportScene(changed(scene, {"material.m." + setting}), folder / "a.obj"),
                    ElementsAre(HasSubstr("'m' loses its " + setting.substr(0, setting.find('=')))));
    }
}

TEST(MtlLoss, AMissingImageNeitherMakesAMetalNorCostsTheFileItsGlow) {
    Scratch folder;
    folder.write("a.mtl", "newmtl m\nKa 0 0 0\nKd 1 0 0\nKe 1 1 1\nmap_Ke gone.png\nmap_Pm gone.png\n");
    Scene scene = loadScene(folder.write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3")).scene;
    EXPECT_EQ(scene.materials.at("m").metallic, 0);
    scene.materials.at("m").kd = {0, 1, 0};
    saveMaterialsToMtl(scene);
    EXPECT_THAT(folder.read("a.mtl"), AllOf(HasSubstr("Kd 0 1 0"), HasSubstr("Ke 1 1 1")));
}

TEST(MtlLoss, TwoModelsCanAddToOneLibrary) {
    Scratch folder;
    folder.write("both.mtl", "newmtl other\n");
    Scene scene;
    for (const std::string name : {"a", "b"})
        scene.objects.push_back(
            {.file = folder.write(name + ".obj",
                                  "mtllib both.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl " + name + "\nf 1 2 3")});
    resolveScene(scene);
    writeFiles(filesForNewMaterials(changed(scene, {"material.*.kd=0.25"})));
    EXPECT_THAT(folder.read("both.mtl"), AllOf(HasSubstr("newmtl a"), HasSubstr("newmtl b")));
}

} // namespace
} // namespace shadelab::tests
