#include "support/checks.hpp"

#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/radiance_file.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/io/sky_file.hpp>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>

namespace shadelab::tests {
namespace {

using namespace std::string_literals;

/// Two rows of eight: the first packed in runs, the second plain.
std::string radiance(const std::string& size = "-Y 2 +X 8") {
    std::string bytes =
        "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n" + size + "\n\2\2\0\x08\x88\x80\x02\x40\x20\x86\0\x88\0\x88\x82"s;
    return bytes + "\0\0\x80\x81\1\1\1\x07"s;
}

TEST(Radiance, ReadsRunsAndEitherWayUp) {
    const FloatImage image = decodeRadiance(radiance());
    EXPECT_EQ(image.at(1, 0), glm::vec4(2, 0.5, 0, 1));
    EXPECT_EQ(image.at(7, 1), glm::vec4(0, 0, 1, 1));
    EXPECT_EQ(decodeRadiance(radiance("+Y 2 -X 8")).at(6, 1), image.at(1, 0));
}

TEST(Radiance, EveryTruncationAndAnEnormousSizeAreRefused) {
    for (std::size_t size = 0; size < radiance().size(); ++size)
        EXPECT_THAT(refusal([&] { decodeRadiance(radiance().substr(0, size)); }), HasSubstr("cut short")) << size;
    EXPECT_THAT(refusal([] { decodeRadiance(radiance("-Y 50000 +X 100000")); }), HasSubstr("limit"));
    EXPECT_THAT(refusal([] { decodeImage(radiance().substr(0, 60)); }), HasSubstr("cut short")) << "as a texture";
}

TEST(SkyFile, BrokenTexelsAreMendedByName) {
    Scratch folder;
    FloatImage image{{4, 2}, std::vector(8, glm::vec4{3})};
    image.pixels[0].r = NAN;
    image.pixels[1].g = INFINITY;
    image.pixels[2].b = -1;
    writeExr(folder / "s.exr", image);
    const Sky sky = readSky(folder / "s.exr");
    EXPECT_THAT(sky.repairs,
                ElementsAre("1 NaN texel became 0", "1 infinite texel became 3", "1 negative texel became 0"));
    EXPECT_EQ(glm::vec3(sky.image.pixels[0].r, sky.image.pixels[1].g, sky.image.pixels[2].b), glm::vec3(0, 3, 0));
}

TEST(SkyFile, ACubeCrossAndAMisspeltNameAreRefused) {
    Scratch folder;
    EXPECT_THAT(refusal([&] { readSky(folder.write("c.png", pngOf(4, std::vector(12, glm::ivec4{9})))); }),
                HasSubstr("cube cross"));
    EXPECT_THAT(refusal([] { sceneOf("environment.map = 'studo'"); }), HasSubstr("'studio'"));
}

TEST(SkyFile, ASkysPathIsRelativeToItsScene) {
    Scratch folder;
    folder.write("in/a.hdr", radiance());
    const Scene scene =
        parseScene("environment.map = 'a.hdr'\npane = [{set = ['environment.map=Studio']}]", folder / "in/s.toml");
    EXPECT_THAT(filesOf(scene), Contains(folder / "in/a.hdr"));
    EXPECT_THAT(formatScene(scene, folder.path()), AllOf(HasSubstr("map = \"in/a.hdr\""), HasSubstr("map=Studio")));
}

TEST(SkyFile, OfARenderersPassesTheCombinedOneIsTaken) {
    const Scratch folder;
    std::map<std::string, std::array<float, 2>> passes{
        {"Layer.AO.", {1, 1}}, {"Layer.Combined.", {5, 5}}, {"Layer.Env.", {2, 2}}};
    Imf::Header header{2, 1};
    Imf::FrameBuffer pixels;
    for (auto& [pass, values] : passes) {
        for (const char* color : {"R", "G", "B"}) {
            header.channels().insert(pass + color, Imf::Channel{Imf::FLOAT});
            pixels.insert(pass + color, Imf::Slice{Imf::FLOAT, reinterpret_cast<char*>(values.data()), 4, 8});
        }
    }
    {
        Imf::OutputFile file{(folder / "s.exr").string().c_str(), header};
        file.setFrameBuffer(pixels);
        file.writePixels(1);
    }
    EXPECT_EQ(readSky(folder / "s.exr").image.pixels[0].g, 5);
}

/// The data window, filled with one colour, as it is read back.
FloatImage readBack(const Imf::Header& header, const Imf::Rgba& color) {
    const Scratch folder;
    {
        Imf::RgbaOutputFile file{(folder / "s.exr").string().c_str(), header, Imf::WRITE_RGB};
        const std::vector row(static_cast<std::size_t>(header.dataWindow().max.x + 1), color);
        file.setFrameBuffer(row.data(), 1, 0);
        file.writePixels(header.dataWindow().size().y + 1);
    }
    return readFloatImage(folder / "s.exr");
}

TEST(Exr, IsItsDisplayWindowAndBlackWhereItHasNoData) {
    const FloatImage image =
        readBack(Imf::Header{Imath::Box2i{{10, 10}, {13, 11}}, Imath::Box2i{{12, -5}, {30, 10}}}, {1, 1, 1});
    ASSERT_EQ(image.size, glm::ivec2(4, 2));
    std::vector<float> reds;
    reds.reserve(image.pixels.size());
    for (const glm::vec4& pixel : image.pixels) reds.push_back(pixel.r);
    EXPECT_THAT(reds, ElementsAre(0, 0, 1, 1, 0, 0, 0, 0));
}

TEST(Exr, ItsPrimariesAreConvertedWithNoAdaptation) {
    Imf::Header header{2, 1};
    Imf::addChromaticities(header, {{1, 0}, {0, 1}, {0, 0}, {1.0F / 3, 1.0F / 3}}); // CIE XYZ itself
    // The rows of the matrix from XYZ to Rec. 709, each summed.
    EXPECT_THAT(glm::vec3{readBack(header, {1, 1, 1}).pixels[0]}, isNear({1.2050, 0.9483, 0.9086}, 1e-3));
}

} // namespace
} // namespace shadelab::tests
