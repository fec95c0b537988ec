#include "io/gltf_fixture.hpp"

#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#include <meshoptimizer.h>

namespace shadelab::tests {
namespace {

TEST_F(GltfSquare, TheLastElementMayBeShorterThanItsStride) {
    const std::size_t view =
        file.view(std::vector<std::int16_t>{9, 0, 0, 0, 9, 32767, 0, 0, 9, 0, -32768, 0, 9, 0, 0, 0});
    file.json["bufferViews"][view]["byteStride"] = 8;
    file.json["accessors"][0] = {{"bufferView", view}, {"byteOffset", 2}, {"componentType", 5122},
                                 {"normalized", true}, {"count", 4},      {"type", "VEC3"}};
    EXPECT_EQ(bounds(), (Bounds{{0, -1, 0}, {1, 0, 0}}));
    file.json["accessors"][0]["byteOffset"] = 4;
    EXPECT_THAT(why(), AllOf(HasSubstr("a.glb"), HasSubstr("accessors[0]"), HasSubstr("out of range")));
}

TEST_F(GltfSquare, ASparseAccessorReplacesSomeElementsAlsoOfAPartOfAnArray) {
    file.json["accessors"][0]["sparse"] = {
        {"count", 1},
        {"indices", {{"bufferView", file.view(std::vector<std::uint8_t>{2})}, {"componentType", 5121}}},
        {"values", {{"bufferView", file.view(std::vector<float>{5, 6, 7})}}}};
    EXPECT_THAT(bounds().max, isNear({5, 6, 7}));
    primitive()["indices"] = file.indices({3, 1, 2});
    EXPECT_THAT(mesh().positions.values, SizeIs(3));
    EXPECT_THAT(bounds().max, isNear({5, 6, 7}));
    file.json["accessors"][0].erase("bufferView");
    EXPECT_THAT(bounds().min, isNear({0, 0, 0}));
}

TEST_F(GltfSquare, EachModeJoinsTheVerticesInItsOwnWay) {
    primitive().erase("indices");
    const std::vector<std::vector<Index>> byMode{{0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3},
                                                 {0, 1, 1, 2, 3, 3},
                                                 {0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 0, 0},
                                                 {0, 1, 1, 1, 2, 2, 2, 3, 3},
                                                 {0, 1, 2},
                                                 {0, 1, 2, 1, 3, 2},
                                                 {1, 2, 0, 2, 3, 0}};
    for (std::size_t mode = 0; mode < byMode.size(); ++mode) {
        primitive()["mode"] = mode;
        EXPECT_EQ(mesh().positions.indices, byMode[mode]) << mode;
        EXPECT_EQ(mesh().primitive == Primitive::Polygons, mode > 3);
    }
}

TEST_F(GltfSquare, WithNoNormalsItIsFaceted) {
    primitive()["attributes"]["POSITION"] = file.floats({-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0.1F}, 3);
    EXPECT_THAT(load().objects[0].model->parts[0].geometry->triangles({})->normals, SizeIs(6));
}

TEST_F(GltfSquare, ASkinIgnoresItsMeshsNodeAndFollowsItsJointsClip) {
    primitive()["attributes"]["JOINTS_0"] = file.floats(std::vector<float>(16, 0), 4);
    primitive()["attributes"]["WEIGHTS_0"] = file.floats(std::vector<float>(16, 0.25), 4);
    node().update({{"skin", 0}, {"translation", {50, 0, 0}}});
    const std::size_t joint = file.add("nodes", {{"translation", {0, 3, 0}}});
    file.add("skins", {{"joints", {joint}},
                       {"inverseBindMatrices", file.floats({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -3, 0, 1}, 16)}});
    const Json sampler{{"input", file.floats({1, 3}, 1)},
                       {"interpolation", "CUBICSPLINE"},
                       {"output", file.floats({0, 0, 0, 0, 3, 0, 6, 0, 0, -2, 0, 0, 4, 3, 0, 0, 0, 0}, 3)}};
    file.add("animations", {{"samplers", {sampler}},
                            {"channels", {{{"sampler", 0}, {"target", {{"node", joint}, {"path", "translation"}}}}}}});
    EXPECT_THAT(bounds().center(), isNear({0, 0, 0}));
    EXPECT_THAT(bounds({"object.0.time=2"}).center(), isNear({4, 0, 0}));

    primitive()["attributes"]["JOINTS_0"] = file.floats(std::vector<float>(16, 1), 4);
    EXPECT_THAT(why(), HasSubstr("joint 1, but its skin has 1"));
}

TEST_F(GltfSquare, MorphWeightsComeFromTheClipOrTheNodeOrTheMesh) {
    primitive()["targets"] = {{{"POSITION", file.floats(corners, 3)}},
                              {{"POSITION", file.floats(std::vector<float>(12, 10), 3)}}};
    file.json["meshes"][0]["weights"] = {1, 0};
    EXPECT_EQ(bounds().max.x, 2);
    node()["weights"] = {0, 0.5};
    EXPECT_EQ(bounds().max.x, 6);
    const Json sampler{
        {"input", file.floats({0, 1}, 1)}, {"interpolation", "STEP"}, {"output", file.floats({2, 1, 0, 0}, 1)}};
    file.add("animations", {{"samplers", {sampler}},
                            {"channels", {{{"sampler", 0}, {"target", {{"node", 0}, {"path", "weights"}}}}}}});
    EXPECT_EQ(bounds({"object.0.time=0.9"}).max.x, 13);
}

TEST_F(GltfSquare, OnlyTheDefaultSceneShowsAndACycleIsRefused) {
    file.add("nodes", {{"mesh", 0}, {"translation", {7, 0, 0}}});
    file.json["scenes"] = {{{"nodes", {0}}}, {{"nodes", {1}}}};
    file.json["scene"] = 1;
    EXPECT_EQ(bounds().min.x, 6);
    node()["children"] = {0};
    EXPECT_THAT(why(), HasSubstr("cycle"));
}

TEST_F(GltfSquare, ACountWithNoDataBehindItAndABufferOnANetworkAreRefused) {
    file.json["buffers"][0]["uri"] = "https://example.invalid/a.bin";
    EXPECT_THAT(why(), HasSubstr("on a network, which is never read"));
    primitive().erase("indices");
    file.json["accessors"][0] = {{"componentType", 5126}, {"count", 200'000'000}, {"type", "VEC3"}};
    EXPECT_THAT(why(), HasSubstr("far more data"));
}

TEST_F(GltfSquare, MeshoptIsDecoded) {
    std::vector<unsigned char> packed(meshopt_encodeVertexBufferBound(4, 12));
    packed.resize(meshopt_encodeVertexBuffer(packed.data(), packed.size(), corners.data(), 4, 12));
    Json place = file.json["bufferViews"][file.view(packed)];
    place.update({{"byteStride", 12}, {"count", 4}, {"mode", "ATTRIBUTES"}});
    file.json["bufferViews"][0] = {
        {"buffer", 1}, {"byteLength", 48}, {"extensions", {{"EXT_meshopt_compression", place}}}};
    EXPECT_EQ(bounds(), (Bounds{{-1, -1, 0}, {1, 1, 0}}));
    file.json["bufferViews"][0]["extensions"]["EXT_meshopt_compression"]["count"] = 4000;
    EXPECT_THAT(why(), HasSubstr("meshopt data is damaged"));
}

TEST_F(GltfSquare, DracoIsDecoded) {
    draco::TriangleSoupMeshBuilder soup;
    soup.Start(1);
    const int position = soup.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    soup.SetAttributeValuesForFace(position, draco::FaceIndex{0}, corners.data(), &corners[3], &corners[6]);
    draco::EncoderBuffer packed;
    ASSERT_TRUE(draco::Encoder{}.EncodeMeshToBuffer(*soup.Finalize(), &packed).ok());
    primitive()["attributes"].erase("TEXCOORD_0");
    Json& extension = primitive()["extensions"]["KHR_draco_mesh_compression"];
    extension = {{"bufferView", file.viewOfBytes({packed.data(), packed.size()})}, {"attributes", {{"POSITION", 0}}}};
    EXPECT_EQ(mesh().faceCount(), 1U);
    EXPECT_EQ(bounds(), (Bounds{{-1, -1, 0}, {1, 1, 0}}));
    extension["bufferView"] = file.viewOfBytes({packed.data(), packed.size() / 2});
    EXPECT_THAT(why(), HasSubstr("damaged"));
}

TEST_F(GltfSquare, EachInstanceIsScaledThenRotatedThenMovedWithinItsNode) {
    file.json["extensionsRequired"] = {"EXT_mesh_gpu_instancing"};
    node()["translation"] = {0, 0, 7};
    Json& attributes = node()["extensions"]["EXT_mesh_gpu_instancing"]["attributes"];
    const float half = std::sqrt(0.5F); // of a quarter turn about Z
    attributes = {{"TRANSLATION", file.floats({-5, 0, 0, 5, 0, 0}, 3)},
                  {"ROTATION", file.floats({0, 0, 0, 1, 0, 0, half, half}, 4)},
                  {"SCALE", file.floats({1, 1, 1, 3, 2, 1}, 3)}};
    EXPECT_THAT(bounds().min, isNear({-6, -3, 7}));
    EXPECT_THAT(bounds().max, isNear({7, 3, 7}));
    EXPECT_THAT(open().warnings, IsEmpty());
    attributes["SCALE"] = file.floats({1, 1, 1}, 3);
    EXPECT_THAT(why(), HasSubstr("SCALE has 1 values for 2 instances"));
}

} // namespace
} // namespace shadelab::tests
