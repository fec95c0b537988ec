#include "support/checks.hpp"

#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_codec.hpp>

#include <tiffio.h>

namespace shadelab::tests {
namespace {

using Tags = std::map<std::uint32_t, int>;

/// A TIFF of 2 by 1 pixels with a block of samples for each plane: a strip, or a tile if the tags give its size.
template <class Sample>
std::string tiffOf(Tags tags, std::vector<std::vector<Sample>> planes) {
    const Scratch folder;
    TIFF* file = TIFFOpen((folder / "a.tif").string().c_str(), "wb"); // big-endian
    tags.insert({{TIFFTAG_IMAGEWIDTH, 2},
                 {TIFFTAG_IMAGELENGTH, 1},
                 {TIFFTAG_BITSPERSAMPLE, 8 * static_cast<int>(sizeof(Sample))},
                 {TIFFTAG_SAMPLESPERPIXEL, 3},
                 {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB},
                 {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
                 {TIFFTAG_COMPRESSION, COMPRESSION_LZW}});
    for (const auto& [tag, value] : tags) {
        const auto kind = static_cast<std::uint16_t>(value);
        EXPECT_EQ(tag == TIFFTAG_EXTRASAMPLES ? TIFFSetField(file, tag, 1, &kind) : TIFFSetField(file, tag, value), 1);
    }
    const bool tiled = tags.contains(TIFFTAG_TILEWIDTH);
    const auto writeBlock = tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip;
    for (std::uint32_t plane = 0; plane < planes.size(); ++plane) {
        if (tiled) planes[plane].resize(static_cast<std::size_t>(TIFFTileSize(file)) / sizeof(Sample));
        writeBlock(file, plane, planes[plane].data(), static_cast<tmsize_t>(planes[plane].size() * sizeof(Sample)));
    }
    TIFFClose(file);
    return folder.read("a.tif");
}

std::vector<int> channelsOf(const std::string& tiff) {
    const Image image = decodeImage(tiff);
    return {image.rgba.begin(), image.rgba.end()};
}

TEST(Tiff, EachLayoutGivesTheSamePixels) {
    const std::vector expected{255, 51, 0, 255, 0, 0, 255, 255};
    EXPECT_EQ(channelsOf(tiffOf<std::uint8_t>({}, {{255, 51, 0, 0, 0, 255}})), expected);
    EXPECT_EQ(channelsOf(tiffOf<std::uint16_t>({{TIFFTAG_PLANARCONFIG, PLANARCONFIG_SEPARATE}},
                                               {{65535, 0}, {13107, 0}, {0, 65535}})),
              expected);
    EXPECT_EQ(channelsOf(
                  tiffOf<std::uint8_t>({{TIFFTAG_TILEWIDTH, 16}, {TIFFTAG_TILELENGTH, 16}}, {{255, 51, 0, 0, 0, 255}})),
              expected);
    EXPECT_EQ(
        channelsOf(tiffOf<std::uint8_t>({{TIFFTAG_ORIENTATION, ORIENTATION_TOPRIGHT}}, {{0, 0, 255, 255, 51, 0}})),
        expected);
    EXPECT_EQ(
        channelsOf(tiffOf<std::uint8_t>({{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_SEPARATED}, {TIFFTAG_SAMPLESPERPIXEL, 4}},
                                        {{0, 204, 255, 0, 255, 255, 0, 0}})),
        expected);
    EXPECT_EQ(
        decodeImage(tiffOf<std::uint8_t>({{TIFFTAG_ORIENTATION, ORIENTATION_RIGHTTOP}}, {{0, 0, 0, 0, 0, 0}})).height,
        2);
}

TEST(Tiff, ColoursAreNotMultipliedByTheirAlpha) {
    const auto greyWith = [](int kind, std::uint8_t grey) {
        return channelsOf(tiffOf<std::uint8_t>(
            {{TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK}, {TIFFTAG_SAMPLESPERPIXEL, 2}, {TIFFTAG_EXTRASAMPLES, kind}},
            {{grey, 51, 9, 0}}));
    };
    EXPECT_THAT(greyWith(EXTRASAMPLE_UNASSALPHA, 200), ElementsAre(200, 200, 200, 51, 9, 9, 9, 0));
    EXPECT_THAT(greyWith(EXTRASAMPLE_ASSOCALPHA, 40), ElementsAre(200, 200, 200, 51, 9, 9, 9, 0));
}

TEST(Tiff, FloatsKeepTheirRangeInASky) {
    Scratch folder;
    const std::string tiff = tiffOf<float>({{TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP}}, {{900, 0.25, 0, 0, 0, 0}});
    const FloatImage image = readFloatImage(folder.write("sky.tif", tiff));
    EXPECT_EQ(image.levels, 0);
    EXPECT_EQ(image.at(0, 0), glm::vec4(900, 0.25, 0, 1));
}

TEST(Tiff, OneThatIsCutOffOrOversizedIsRefusedWithItsCause) {
    const std::string whole = tiffOf<std::uint8_t>({}, {{1, 2, 3, 4, 5, 6}});
    for (const std::size_t size : {6U, 12U, 40U})
        EXPECT_THAT(refusal([&] { decodeImage(whole.substr(0, size)); }), HasSubstr("cut short")) << size;
    EXPECT_THAT(refusal([] { decodeImage(tiffOf<std::uint8_t>({{TIFFTAG_IMAGELENGTH, 9}}, {{1, 2, 3, 4, 5, 6}})); }),
                HasSubstr("cut short"));
    EXPECT_THAT(refusal([] { decodeImage(tiffOf<std::uint8_t>({{TIFFTAG_IMAGEWIDTH, 100000}}, {{1, 2, 3}})); }),
                HasSubstr("100000x1, and the limit"));
}

} // namespace
} // namespace shadelab::tests
