#include "support/checks.hpp"

#include <shadelab/io/model_file.hpp>
#include <shadelab/io/wavefront/mtl_writer.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tests {
namespace {

class Mtl : public ::testing::Test {
protected:
    Material read(const std::string& lines) {
        folder.write("a b.png", pngOf(1, {{255, 0, 0, 255}}));
        folder.write("m.mtl", "newmtl m\n" + lines);
        model = loadModel(folder.write("m.obj", "mtllib m.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
        return model.materials.at(0).values;
    }

    Scratch folder;
    Model model;
};

TEST_F(Mtl, PlainValuesAreTakenAsTheyAre) {
    EXPECT_EQ(read("Ka 0.1\nkd 0,5 0,25 1\nKS 1 1 0\nKe 0.2\nNs 96\nd 0.5\nillum 2\n"), (Material{.ka = glm::dvec3{0.1},
                                                                                                  .kd = {0.5, 0.25, 1},
                                                                                                  .ks = {1, 1, 0},
                                                                                                  .ke = glm::dvec3{0.2},
                                                                                                  .shininess = 96,
                                                                                                  .opacity = 0.5}));
    EXPECT_THAT(model.repairs, IsEmpty());
}

TEST_F(Mtl, DWinsOverTr) {
    EXPECT_EQ(read("Tr 0.25\n").opacity, 0.75);
    EXPECT_EQ(read("d 1\nTr 1\n").opacity, 1);
}

TEST_F(Mtl, NoHighlightIsSaidInThreeWays) {
    for (const std::string line : {"Ns 0", "Ns 9\nillum 0", "Ns 9\nillum 1"}) {
        EXPECT_EQ(read("Ks 1\n" + line).ks, glm::dvec3{0});
        EXPECT_THAT(model.repairs, Contains(HasSubstr("no highlight")));
    }
}

TEST_F(Mtl, AnAbsentOrWhiteKaFollowsKd) {
    EXPECT_EQ(read("Kd 0.5 0 0").ka, glm::dvec3(0.5, 0, 0));
    EXPECT_EQ(read("Ka 1 1 1\nKd 0.5 0 0").ka, glm::dvec3(0.5, 0, 0));
    EXPECT_EQ(read("Ka 0 0 0\nKd 0.5 0 0").ka, glm::dvec3{0});
}

TEST_F(Mtl, AnAbsentOrBlackKdIsWhiteUnderAMap) {
    EXPECT_EQ(read("map_Kd a b.png").kd, glm::dvec3{1});
    EXPECT_EQ(read("Kd 0 0 0\nmap_Kd a b.png").kd, glm::dvec3{1});
    EXPECT_EQ(read("Kd 0.5\nmap_Kd a b.png").kd, glm::dvec3{0.5});
}

TEST_F(Mtl, MarkedValuesAreNotRepaired) {
    const Material material = read("# shadelab: values as written\nKa 1 1 1\nKd 0.5\nKs 1\nNs 0\n");
    EXPECT_EQ(material.ka, glm::dvec3{1});
    EXPECT_EQ(material.ks, glm::dvec3{1});
}

TEST_F(Mtl, TextureOptionsTakeEffectOrArePassedOver) {
    const TextureMap map = read("map_Kd -blendu off -s 2 3 1 -mm 0 1 -o 0.5 -clamp on D:\\art\\A B.PNG").maps.diffuse;
    ASSERT_NE(map.texture, nullptr);
    EXPECT_EQ(map, (TextureMap{map.texture, {2, 3}, {0.5, 0}, true}));
    EXPECT_EQ(read("bump a b.png -bm 0.25").maps.normal.strength, 0.25);
}

TEST_F(Mtl, AMissingOrDamagedTextureIsAWarning) {
    folder.write("bad.png", "\x89PNG and no more");
    const Material material = read("map_Kd gone.png\nmap_Ks bad.png\nmap_Ke /dev/zero");
    EXPECT_EQ(material.maps, TextureMaps{});
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("gone.png"), HasSubstr("/dev/zero"), HasSubstr("bad.png")));
}

TEST_F(Mtl, ATextureThatClaimsAHugeSizeIsRefusedUnread) {
    folder.write("huge.pgm", "P5 20000 20000 255\n");
    read("map_Kd huge.pgm");
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("the limit is 16384")));
}

TEST_F(Mtl, EditingChangesOnlyTheEditedLines) {
    const std::string lines =
        "# caf\xE9\r\n\tKa 0.100000 0.1 0.1\r\n\tKd 0.5 0.5 0.5\r\n\tPr 0.3\r\nnewmtl other\r\nKd 0.5 0.5 0.5\r\n";
    Material material = read(lines);
    material.kd = {1, 0.25, 0};
    std::string expected = "newmtl m\n" + lines;
    expected.replace(expected.find("0.5 0.5 0.5"), 11, "1 0.25 0");
    EXPECT_EQ(editMtl("newmtl m\n" + lines, {{"m", material}}), expected);
}

TEST_F(Mtl, AnEditThatARepairWouldUndoReadsBack) {
    Material material = read("Kd 0.5\nKs 1\nNs 10\nillum 1\nTr 0.5\n");
    material.ka = material.ks = glm::dvec3{1};
    material.shininess = 0;
    material.opacity = 0.25;
    EXPECT_EQ(read(editMtl(folder.read("m.mtl"), {{"m", material}}).substr(9)), material);
}

TEST_F(Mtl, ImfchanPicksAScalarMapsChannelAndMmRescalesIt) {
    folder.write("c.png", pngOf(1, {{10, 100, 200, 50}}));
    const auto texelOf = [](const TextureMap& map) { return colorAt(map.texture->image(), 0, 0); };
    EXPECT_EQ(texelOf(read("map_d -imfchan b c.png").maps.opacity), glm::dvec3{200});
    EXPECT_EQ(texelOf(read("map_d -imfchan m c.png").maps.opacity), glm::dvec3{50});
    EXPECT_EQ(texelOf(read("map_d -mm 0.2 2 c.png").maps.opacity), glm::dvec3{151});
    EXPECT_EQ(texelOf(read("map_Pr c.png -imfchan r").maps.roughness), glm::dvec3{10});
    EXPECT_EQ(texelOf(read("map_Kd -imfchan r -mm 0.2 0.5 c.png").maps.diffuse), glm::dvec3(56, 101, 151));
    EXPECT_EQ(read("bump -bm 2 -mm 0.5 3 c.png").maps.normal.strength, 6);
}

TEST_F(Mtl, MapNsAndMapReflAreBlendersRoughnessAndMetalness) {
    const Material material = read("Ns 250\nmap_Ns a b.png\nmap_refl a b.png");
    EXPECT_NE(material.maps.roughness.texture, nullptr);
    EXPECT_NE(material.maps.metallic.texture, nullptr);
    EXPECT_EQ(material.authoredRoughness.value().at(0), 1);
    EXPECT_EQ(material.metallic, 1);
    EXPECT_THAT(model.warnings, IsEmpty());

    EXPECT_EQ(read("refl -type sphere a b.png").maps.metallic.texture, nullptr);
    EXPECT_THAT(model.warnings, ElementsAre(HasSubstr("'refl' is not drawn")));
}

} // namespace
} // namespace shadelab::tests
