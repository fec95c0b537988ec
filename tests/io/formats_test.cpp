#include "fuzz/targets.hpp"
#include "io/binary_files.hpp"
#include "support/checks.hpp"
#include "support/fbx_writer.hpp"
#include "support/gltf_writer.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/wavefront/mtl_reader.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>

namespace shadelab::tests {
namespace {

/// A triangle 2 wide and 1 high, in the format that the name's extension stands for.
std::string triangleFile(const std::string& name) {
    FbxFile fbx;
    fbx.connect(fbx.mesh({0, 0, 0, 2, 0, 0, 0, 1, 0}, {0, 1, ~2}), fbx.node());
    if (name.ends_with(".fbx")) return name == "binary.fbx" ? fbx.binary() : fbx.ascii();
    GltfFile gltf;
    gltf.add("nodes",
             {{"mesh", gltf.add("meshes",
                                {{"primitives",
                                  {{{"attributes", {{"POSITION", gltf.floats({0, 0, 0, 2, 0, 0, 0, 1, 0}, 3)}}}}}}})}});
    if (name == "a.glb") return gltf.glb();
    if (name == "binary.stl") return binaryStl("", {0});
    if (name == "binary.ply") {
        return "ply\nformat binary_little_endian 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty "
               "float z\nelement face 1\n"
               "property list int int vertex_indices\nend_header\n" +
               packed<float>({0, 0, 0, 2, 0, 0, 0, 1, 0}) + packed<int>({3, 0, 1, 2});
    }
    return name.ends_with(".3ds") ? file3ds(mesh3ds({0, 0, 0, 2, 0, 0, 0, 0, 1}, {0, 1, 2, 0}))
                                  : readFile(sourceFile("tests/io/triangles") / name);
}

class Format : public ::testing::TestWithParam<std::string> {
protected:
    Scratch folder;
};

INSTANTIATE_TEST_SUITE_P(Each, Format,
                         ::testing::Values("a.obj", "ascii.fbx", "binary.fbx", "a.gltf", "a.glb", "a.ply", "binary.ply",
                                           "a.stl", "binary.stl", "a.dae", "a.3ds"),
                         [](const auto& info) {
                             return Path{info.param}.stem().string() + "_" + extensionOf(info.param).substr(1);
                         });

TEST_P(Format, OpensUprightWithAMaterialThatShows) {
    const Scene scene = loadScene(folder.write(GetParam(), triangleFile(GetParam()))).scene;
    const ObjectSummary summary = summarize(scene.objects.at(0));
    EXPECT_EQ(summary.triangles, 1U);
    EXPECT_THAT(summary.bounds.max, isNear({2, 1, 0}));
    EXPECT_THAT(diagnoseLighting(scene), IsEmpty());
}

TEST_P(Format, EveryTruncationLoadsOrIsRefusedByName) {
    const std::string whole = triangleFile(GetParam());
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const Path file = folder.write(GetParam(), whole.substr(0, size));
        try {
            EXPECT_GE(summarize(loadScene(file).scene.objects.at(0)).triangles, 1U) << size;
            EXPECT_GT(size, whole.size() * 2 / 3) << "too much is missing for it to load";
        } catch (const InputError& error) {
            EXPECT_THAT(error.what(), HasSubstr(GetParam())) << size;
        }
    }
}

TEST(Gltf, ABaseColourBecomesKd) {
    const Scene scene = loadScene(sourceFile("tests/io/triangles/a.gltf")).scene;
    EXPECT_THAT(scene.materials.at("paint").kd, isNear({1, 0, 0}));
    EXPECT_GT(scene.materials.at("paint").shininess, 1);
}

TEST(Png, WhatIsWrittenReadsBack) {
    Random random{1};
    Image image{13, 7};
    for (std::uint8_t& value : image.rgba) value = static_cast<std::uint8_t>(random.below(256));
    EXPECT_EQ(decodeImage(encodePng(image)), image);
    for (std::size_t i = 3; i < image.rgba.size(); i += 4) image.rgba[i] = 255;
    EXPECT_EQ(decodeImage(encodePng(image)), image);
}

// Seeds are sound. The other files are what the fuzzers found, and may be refused.
TEST(Fuzzing, KeptInputsEndWell) {
    for (const auto& target : std::filesystem::directory_iterator{sourceFile("tests/fuzz/inputs")}) {
        for (const Path input : std::filesystem::directory_iterator{target}) {
            const bool accepted = fuzz::feed(target.path().filename().string(), readFile(input));
            EXPECT_TRUE(accepted || !input.filename().string().starts_with("seed")) << input;
        }
    }
}

TEST(Webp, IsDecoded) {
    EXPECT_EQ(colorAt(decodeImage(decodeBase64("UklGRh4AAABXRUJQVlA4TBEAAAAvAAAAAAdQiirUo/+BiOh/AAA=")), 0, 0),
              glm::dvec3(10, 20, 30));
}

TEST(Transparency, Tr1AloneIsSolidAndListedAsARepair) {
    std::vector<std::string> repairs;
    EXPECT_EQ(wavefront::interpret({.ka = glm::dvec3{0}, .tr = 1}, repairs).opacity, 1);
    EXPECT_THAT(repairs, ElementsAre(HasSubstr("Tr 1")));
}

} // namespace
} // namespace shadelab::tests
