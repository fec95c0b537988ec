#include "support/checks.hpp"

#include <shadelab/io/model_file.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class Obj : public ::testing::Test {
protected:
    Model load(const std::string& text) { return loadModel(folder.write("model.obj", text)); }
    TriangleMesh drawn(const std::string& text) { return *load(text).parts.at(0).geometry->triangles({}); }
    std::string why(const std::string& text) {
        return refusal([&] { load(text); });
    }

    Scratch folder;
    std::string corner = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n";
};

TEST_F(Obj, AFileAsPeopleSaveItReadsAsACleanOne) {
    const TriangleMesh clean = drawn("v 0 0 0\nv 0.5 0 0\nv 0 1 0\nf 1 2 3\n");
    for (const char* text :
         {"\xEF\xBB\xBFv 0 0 0\r\nv .5 0 0\r\nv 0 1 0\r\nf 1 2 3", "v 0 0 0\rv 0,5 0 0\rv 0 1 0\rf 1 2 3\r\x1A",
          "  V\t0 -0 +0 # origin\n\n\tV 5e-1 0 0 1\nv 0 1. 0\nF 1 2 3#end",
          "v 0 0 \\\n0\nv 0.5 0 0\nv 0 1 0\nf 1 \\\r\n 2 3\n", "v 0 0 0\nv 0.5 0 0\nv 0 1 0\nf -3 -2 -1\nv 9 9 9\n",
          "f 1// 2/ 3\nv 0 0 0\nv 0.5 0 0\nv 0 1 0\n"}) {
        const TriangleMesh read = drawn(text);
        EXPECT_EQ(read.positions, clean.positions) << text;
        EXPECT_EQ(read.triangles, clean.triangles) << text;
    }
}

TEST_F(Obj, SmoothingGroupsHoldAcrossPartsMaterialsAndSeams) {
    const TriangleMesh mesh =
        drawn(corner + "vt 0 0\nvt 1 1\ns 7\ng a\nf 1/1 2/1 3/1\no b\nusemtl x\ns 07\nf 1/2 3/2 4/2\n");
    EXPECT_THAT(mesh.normals[0], isNear(glm::normalize(glm::dvec3{1, 0, 1})));
    for (const std::string off : {"s off", "s 0", "S OFF"})
        EXPECT_THAT(drawn(corner + "s 1\nf 1 2 3\n" + off + "\nf 1 3 4\n").normals[0], isNear({0, 0, 1}));
}

TEST_F(Obj, BrokenNormalsAreMadeAfreshAndListed) {
    for (const std::string normal : {"vn 0 0 0", "vn nan nan nan", "vn -1.#IND 0 0"}) {
        const Model model = load(corner + normal + "\nf 1//1 2//1 3//1\n");
        EXPECT_THAT(model.parts[0].geometry->triangles({})->normals, Each(isNear({0, 0, 1})));
        EXPECT_THAT(model.repairs, SizeIs(1));
    }
}

TEST_F(Obj, VertexColoursComeOnEitherScale) {
    EXPECT_THAT(drawn("v 0 0 0 1 0.2 0\nv 1 0 0 0 0 0\nv 0 1 0 0 0 0\nf 1 2 3").colors[0], isNear({1, 0.2, 0}));
    EXPECT_THAT(drawn("v 0 0 0 255 51 0\nv 1 0 0 0 0 0\nv 0 1 0 0 0 0\nf 1 2 3").colors[0], isNear({1, 0.2, 0}));
}

TEST_F(Obj, SurveyCoordinatesKeepTheirMillimetres) {
    const Model model = load("v 500000 5400000 0\nv 500000.001 5400000 0\nv 500000 5400000.002 0\nf 1 2 3");
    EXPECT_THAT(model.parts[0].geometry->bounds().size(), isNear({0.001, 0.002, 0}, 1e-8));
}

TEST_F(Obj, EachKindOfUndrawnStatementGetsOneWarning) {
    EXPECT_THAT(load(corner + "l 1 2\nl 2 3\np 1\nf 1 2 3\n").warnings,
                ElementsAre(HasSubstr("model.obj:5: 'l' is not drawn (2 statements)"), HasSubstr("model.obj:7: 'p'")));
}

TEST_F(Obj, AMistakeIsRefusedWithItsLine) {
    EXPECT_THAT(why(corner + "f 1 2 9\n"), HasSubstr("model.obj:5: the face uses vertex 9, but the file has 4"));
    EXPECT_THAT(why(corner + "f 0 1 2\n"), HasSubstr("model.obj:5"));
    EXPECT_THAT(why(corner + "f 1 2 99999999999999999999999\n"), HasSubstr("model.obj:5"));
    EXPECT_THAT(why(corner + "f 1 2 x\n"), HasSubstr("'x' is not a corner"));
    EXPECT_THAT(why("v 0 0 \\\n 0\nv 1 inf 0\nf 1 2 2"), HasSubstr("model.obj:3: 'inf'"));
    EXPECT_THAT(why("v 1 2\n"), HasSubstr("needs x, y and z"));
}

TEST_F(Obj, WhatIsNotAModelIsCalledWhatItIs) {
    EXPECT_THAT(why(""), HasSubstr("empty"));
    EXPECT_THAT(why(corner), HasSubstr("no faces"));
    EXPECT_THAT(why("<!DOCTYPE html>"), HasSubstr("web page"));
    EXPECT_THAT(why("version https://git-lfs.example/spec/v1\n"), HasSubstr("Git LFS"));
}

// A file of several megabytes is parsed in pieces.
TEST_F(Obj, IndicesGroupsAndLineNumbersCarryAcrossPieces) {
    constexpr int count = 60'000;
    std::string text = "s 1\n";
    for (int i = 0; i < count; ++i) text += fmt::format("v {0} 0 0\nv {0} 1 0\nv {0} 0 1\nf -3 -2 -1\n", i);
    const Model model = load(text);
    const Mesh& mesh = model.parts[0].geometry->mesh();
    EXPECT_EQ(mesh.positions.at(3 * count - 1), glm::vec3(count - 1, 0, 1));
    EXPECT_EQ(std::ranges::count(mesh.faceGroups, 1), count);
    EXPECT_THAT(why(text + "v x"), HasSubstr(fmt::format("model.obj:{}:", 4 * count + 2)));
}

TEST_F(Obj, SeveralLibrariesAndNamesWithSpacesAreFound) {
    folder.write("My Metals.mtl", "newmtl Old Brass\nKd 1 0 0\n");
    folder.write("wood.mtl", "newmtl Material #25\nKd 0 1 0\n");
    const Model model = load("mtllib my metals.MTL wood.mtl\n" + corner +
                             "usemtl \"Old Brass\"\nf 1 2 3\nusemtl Material #25\nf 1 3 4\n");
    ASSERT_THAT(model.materials, SizeIs(2));
    EXPECT_EQ(model.materials[0].values.kd, glm::dvec3(1, 0, 0));
    EXPECT_EQ(model.materials[1].name, "Material #25");
    EXPECT_THAT(model.warnings, IsEmpty());
}

TEST_F(Obj, AMissingLibraryIsAWarning) {
    EXPECT_THAT(load("mtllib gone.mtl\n" + corner + "usemtl a\nf 1 2 3\n").warnings,
                ElementsAre(HasSubstr("gone.mtl")));
}

TEST_F(Obj, PolypaintColoursTheVerticesBeforeIt) {
    const std::string plain = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\n";
    const TriangleMesh mesh =
        drawn(plain + "v 0 0 1\nv 1 0 1\nv 0 1 1\n#MRGB ffff00000000FF00\r\n#MRGB ff000033\nf 4 5 6");
    EXPECT_THAT(mesh.colors, ElementsAre(glm::vec3{1}, glm::vec3{1}, glm::vec3{1}, glm::vec3(1, 0, 0),
                                         glm::vec3(0, 1, 0), glm::vec3(0, 0, 0.2F)));
    EXPECT_THAT(load(plain + "#MRGB ffff00").warnings, ElementsAre(HasSubstr("#MRGB")));
}

} // namespace
} // namespace shadelab::tests
