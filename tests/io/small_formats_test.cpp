#include "io/binary_files.hpp"
#include "support/checks.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

namespace shadelab::tests {
namespace {

using namespace std::string_literals;

class SmallFile : public ::testing::Test {
protected:
    LoadedScene open(const std::string& name, const std::string& bytes) { return loadScene(folder.write(name, bytes)); }
    Mesh meshIn(const std::string& name, const std::string& bytes) {
        return open(name, bytes).scene.objects[0].model->parts.at(0).geometry->mesh();
    }

    static std::string ply(const std::string& more, const std::string& rows, const std::string& x = "0") {
        return "ply\nformat ascii 1.0\nelement vertex 4\nproperty double x\nproperty double y\nproperty double z\n" +
               more + "end_header\n" + x + " 0 0\n1 0 0\n1 1 0\n0 1 0\n" + rows;
    }

    Scratch folder;
};

TEST_F(SmallFile, APlyFaceHasItsOwnColourCoordinatesAndTexture) {
    for (const char* name : {"a b.png", "c.png"}) folder.write(name, pngOf(1, {{1, 2, 3, 255}}));
    const Mesh mesh = meshIn("a.ply", ply("comment TextureFile a b.png \ncomment TextureFile c.png\nelement face "
                                          "2\nproperty list uchar int vertex_indices\n"
                                          "property list uchar float texcoord\nproperty int texnumber\nproperty uchar "
                                          "red\nproperty uchar green\nproperty uchar blue\n",
                                          "3 0 1 2 6 0 0 1 0 1 1 1 255 0 0\n3 0 2 3 6 0,5 0 1 0 1 1 0 0 51 0\n"));
    EXPECT_THAT(mesh.colors.at(3), isNear({0, 0.2, 0}));
    EXPECT_EQ(mesh.uvs.at(3).x, 0.5);
    EXPECT_THAT(mesh.faceSlots, ElementsAre(1, 0));
}

TEST_F(SmallFile, APlyWithNoFacesIsPointsAndStripsAreFaces) {
    EXPECT_EQ(meshIn("a.ply", ply("", "")).primitive, Primitive::Points);
    EXPECT_THAT(meshIn("a.ply", ply("element tristrips 1\nproperty list int int vertex_indices\n", "5 0 1 3 2 -1\n"))
                    .positions.indices,
                ElementsAre(0, 1, 3, 3, 1, 2));
}

TEST_F(SmallFile, APlyKeepsItsDoublesInEitherByteOrder) {
    std::string body;
    for (const double number : {5400000.01, 0.0, 0.0, 5400000.02, 0.0, 0.0}) {
        const std::string little = packed<double>({number});
        body.append(little.rbegin(), little.rend());
    }
    const Scene scene = open("a.ply", "ply\r\nformat binary_big_endian 1.0\r\nelement vertex 2\r\nproperty double "
                                      "x\r\nproperty double y\r\nproperty double z\r\nend_header\r\n" +
                                          body)
                            .scene;
    EXPECT_NEAR(summarize(scene.objects[0]).bounds.min.x, 5400000.01, 1e-6);
}

TEST_F(SmallFile, APlysMistakesAreNamed) {
    EXPECT_THAT(refusal([&] { open("a.ply", ply("", "", "one")); }),
                AllOf(HasSubstr("a.ply: line 8"), HasSubstr("'one'")));
    const std::string faces = "\nproperty list uchar int vertex_indices\n";
    EXPECT_THAT(refusal([&] { open("a.ply", ply("element face 1" + faces, "3 0 1 4")); }), HasSubstr("vertex 4"));
    EXPECT_THAT(refusal([&] { open("a.ply", ply("element face 4000000000" + faces, "3 0 1 2")); }),
                HasSubstr("promises 4000000000"));
}

TEST_F(SmallFile, AnStlsColoursFollowItsHeader) {
    const Mesh materialise = meshIn("a.stl", binaryStl("COLOR=\0\xFF\0\xFF"s, {31, 0x8000}));
    EXPECT_THAT(materialise.colors.at(0), isNear({1, 0, 0}));
    EXPECT_THAT(materialise.colors.at(3), isNear({0, 1, 0}));
    EXPECT_THAT(meshIn("a.stl", binaryStl("", {0x8000 + 31})).colors.at(0), isNear({0, 0, 1}));
    EXPECT_TRUE(meshIn("a.stl", binaryStl("", {0x2020})).colors.empty());
}

TEST_F(SmallFile, ABinaryStlMayStartWithSolidAndEndWithSpareBytes) {
    EXPECT_EQ(meshIn("a.stl", binaryStl("solid part", {0, 0}) + "\r\n").faceCount(), 2U);
}

TEST_F(SmallFile, A3dsFilesGroupsHoldAcrossASeamAndGroup0IsFaceted) {
    const auto normalAtTheFold = [&](int first, int second) {
        const std::string bytes =
            file3ds(mesh3ds({0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, -1, 0}, {0, 1, 2, 0, 3, 4, 5, 0},
                            chunk3ds(0x4150, packed<int>({first, second}))));
        return open("a.3ds", bytes).scene.objects[0].model->parts.at(0).geometry->triangles({})->normals[0];
    };
    EXPECT_THAT(normalAtTheFold(3, 6), isNear(glm::normalize(glm::dvec3{1, -1, 0})));
    EXPECT_THAT(normalAtTheFold(0, 0), isNear({0, -1, 0}));
}

TEST_F(SmallFile, A3dsFileHasMaterialsAndInstancesAndNamesItsAnimation) {
    const std::string material =
        chunk3ds(0xAFFF, chunk3ds(0xA000, "red\0"s) + chunk3ds(0xA020, chunk3ds(0x11, "\xFF\0\0"s)) +
                             chunk3ds(0xA050, chunk3ds(0x30, "\x19\0"s)));
    const auto instance = [](float x, int keys) {
        return chunk3ds(0xB002, chunk3ds(0xB010, "t\0\0\0\0\0\xFF\xFF"s) +
                                    chunk3ds(0xB020, std::string(10, '\0') + packed<int>({keys}) +
                                                         std::string(6, '\0') + packed<float>({x, 0, 0})));
    };
    const auto [scene, warnings] =
        open("a.3ds",
             file3ds(material + mesh3ds({0, 0, 0, 1, 0, 0, 0, 0, 1}, {0, 1, 2, 0}, chunk3ds(0x4130, "red\0\1\0\0\0"s)),
                     instance(0, 1) + instance(5, 2)));
    EXPECT_THAT(summarize(scene.objects[0]).bounds.size(), isNear({6, 1, 0}));
    EXPECT_THAT(scene.materials.at("red").kd, isNear({1, 0, 0}));
    EXPECT_EQ(scene.materials.at("red").opacity, 0.75);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("animation")));
}

TEST_F(SmallFile, AColladaSkinFollowsItsClipInAnyEncodingAndTransparency0IsSolid) {
    const std::string text = readText(sourceFile("tests/io/skin.dae"));
    std::string utf16 = "\xFF\xFE";
    for (const char c : text) utf16 += {c, '\0'};
    for (const std::string& bytes : {text, utf16}) {
        const Scene scene = open("a.dae", bytes).scene;
        EXPECT_THAT(summarize(scene.objects[0]).bounds.min, isNear({1, 0, 0}));
        EXPECT_THAT(summarize(changed(scene, {"object.0.time=1"}).objects[0]).bounds.min, isNear({3, 0, 0}, 1e-3));
        EXPECT_EQ(scene.materials.at("paint").opacity, 1);
        EXPECT_THAT(scene.objects[0].model->repairs, ElementsAre(HasSubstr("transparency of 0")));
    }
}

TEST_F(SmallFile, ABinaryPlysHeaderLinesMayEndInACarriageReturnAlone) {
    // The first byte of data is that of a line feed.
    const Mesh mesh =
        meshIn("a.ply", "ply\rformat binary_little_endian 1.0\relement vertex 3\rproperty uchar x\rproperty uchar y\r"
                        "property uchar z\relement face 1\rproperty list uchar uchar vertex_indices\rend_header\r"
                        "\n\0\0\0\1\0\0\0\1\3\0\1\2"s);
    EXPECT_THAT(mesh.positions.values, ElementsAre(glm::vec3(10, 0, 0), glm::vec3(0, 1, 0), glm::vec3(0, 0, 1)));
}

TEST_F(SmallFile, PlyColoursThatNeverPass255AreBytesInAnyIntegerType) {
    const auto colorOf = [&](const std::string& type, const std::string& row) {
        const std::string header = "element face 1\nproperty list uchar int vertex_indices\nproperty " + type +
                                   " red\nproperty " + type + " green\nproperty " + type + " blue\n";
        return meshIn("a.ply", ply(header, "3 0 1 2 " + row)).colors.at(0);
    };
    for (const char* type : {"char", "uchar", "short", "ushort", "int", "uint"})
        EXPECT_THAT(colorOf(type, "255 51 0"), isNear({1, 0.2, 0})) << type;
    for (const char* type : {"ushort", "int"}) EXPECT_THAT(colorOf(type, "65535 13107 0"), isNear({1, 0.2, 0})) << type;
}

TEST_F(SmallFile, AVertexThatIsNotFiniteIsDroppedUnlessAFaceUsesIt) {
    const std::string faces = "element face 1\nproperty list uchar int vertex_indices\n";
    const std::string obj = "v nan 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
    for (const auto& [name, bytes] : {std::pair{"cloud.ply", ply("", "", "nan")},
                                      {"faces.ply", ply(faces, "3 1 2 3", "inf")},
                                      {"a.obj", obj + "f 2 3 4"}}) {
        const auto model = open(name, bytes).scene.objects[0].model;
        EXPECT_THAT(model->repairs, ElementsAre(HasSubstr("were dropped (1)"))) << name;
        EXPECT_EQ(model->parts.at(0).geometry->bounds(), (Bounds{{0, 0, 0}, {1, 1, 0}})) << name;
    }
    EXPECT_EQ(meshIn("cloud.ply", ply("", "", "nan")).faceCount(), 3U);
    EXPECT_THAT(refusal([&] { open("a.ply", ply(faces, "3 0 1 2", "nan")); }), HasSubstr("a vertex is at (nan"));
    EXPECT_THAT(refusal([&] { open("a.obj", obj + "f 1 2 3"); }), HasSubstr("a.obj:1: 'nan' is not a coordinate"));
}

} // namespace
} // namespace shadelab::tests
