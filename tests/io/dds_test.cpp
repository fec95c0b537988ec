#include "support/checks.hpp"

#include <shadelab/gl/handles.hpp>
#include <shadelab/io/image_codec.hpp>

#include <cstring>

namespace shadelab::tests {
namespace {

using namespace std::string_literals;

/// `format` is the header's flags, code, bits and four masks.
std::string ddsOf(std::uint32_t width, std::uint32_t height, const std::array<std::uint32_t, 7>& format,
                  const std::string& data) {
    std::array<std::uint32_t, 31> header{124, 0x1007, height, width};
    header[18] = 32;
    std::ranges::copy(format, header.begin() + 19);
    return "DDS " + std::string{reinterpret_cast<const char*>(header.data()), sizeof header} + data;
}

std::array<std::uint32_t, 7> coded(const char* code) {
    std::array<std::uint32_t, 7> format{4};
    std::memcpy(&format[1], code, 4);
    return format;
}

std::string dxgiHeader(char format) {
    return format + std::string(19, '\0');
}

using Dds = Drawing;

TEST_F(Dds, RandomBlocksDecodeAsTheDriverDecodesThem) {
    struct Format {
        const char* code;
        std::string more;
        GLenum inOpenGl;
        int blockBytes;
        std::size_t channels;
        int levels; // the specification fixes the rounding of BC7 alone
    };
    constexpr int width = 254; // not a whole number of blocks
    constexpr int height = 256;
    Random random{7};
    for (const Format& format : {Format{"DXT1", "", 0x83F1, 8, 4, 2},
                                 {"DXT3", "", 0x83F2, 16, 4, 2},
                                 {"DXT5", "", 0x83F3, 16, 4, 2},
                                 {"ATI1", "", GL_COMPRESSED_RED_RGTC1, 8, 1, 2},
                                 {"ATI2", "", GL_COMPRESSED_RG_RGTC2, 16, 2, 2},
                                 {"DX10", dxgiHeader(98), 0x8E8C, 16, 4, 0}}) {
        std::string blocks;
        for (int i = 0; i < 64 * 64 * format.blockBytes; ++i) { // a BC7 block's mode is its number of low zeroes
            const int mode = i % format.blockBytes == 0 ? random.below(8) : -1;
            blocks += static_cast<char>(mode < 0 ? random.below(256) : (2 * random.below(128) + 1) << mode);
        }
        const gl::Texture texture;
        glBindTexture(GL_TEXTURE_2D, texture.name());
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format.inOpenGl, width, height, 0, static_cast<GLsizei>(blocks.size()),
                               blocks.data());
        Image expected{width, height};
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, expected.rgba.data());
        const Image found = decodeImage(ddsOf(width, height, coded(format.code), format.more + blocks));
        int worst = 0;
        for (std::size_t i = 0; i < expected.rgba.size(); ++i) {
            if (i % 4 < format.channels) worst = std::max(worst, std::abs(found.rgba.at(i) - expected.rgba[i]));
        }
        EXPECT_LE(worst, format.levels) << format.code;
    }
}

TEST_F(Dds, TwoChannelsAreANormalMapsXAndY) {
    EXPECT_THAT(colorAt(decodeImage(ddsOf(1, 1, coded("BC5S"), "\x4C\0\0\0\0\0\0\0"s + std::string(8, '\0'))), 0, 0),
                isNear({204, 128, 230}, 1));
}

TEST_F(Dds, UncompressedTexelsFollowTheirMasks) {
    EXPECT_THAT(decodeImage(ddsOf(1, 1, {0x41, 0, 32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000}, "\1\2\3\4")).rgba,
                ElementsAre(3, 2, 1, 4));
    EXPECT_THAT(decodeImage(ddsOf(1, 1, {0x40, 0, 16, 0xF800, 0x7E0, 0x1F, 0}, "\x1F\xF8")).rgba,
                ElementsAre(255, 0, 255, 255));
    EXPECT_THAT(decodeImage(ddsOf(1, 1, {0x20000, 0, 8, 0xFF, 0, 0, 0}, "\7")).rgba, ElementsAre(7, 7, 7, 255));
    EXPECT_THAT(decodeImage(ddsOf(1, 1, coded("DX10"), dxgiHeader(28) + "\1\2\3\4")).rgba, ElementsAre(1, 2, 3, 4));
}

TEST_F(Dds, OneThatIsCutOffOversizedOrOfAnotherKindIsRefusedWithItsCause) {
    const auto why = [](const std::string& bytes) { return refusal([&] { decodeImage(bytes); }); };
    EXPECT_THAT(why(ddsOf(16384, 16384, coded("DXT1"), "12345678")), HasSubstr("cut short"));
    EXPECT_THAT(why(ddsOf(4, 4, coded("DXT1"), "").substr(0, 90)), HasSubstr("cut short"));
    EXPECT_THAT(why(ddsOf(4'000'000'000, 4, coded("DXT1"), "")), HasSubstr("4000000000x4, and the limit"));
    EXPECT_THAT(why(ddsOf(4, 4, coded("DX10"), dxgiHeader(95))), HasSubstr("DXGI format 95"));
}

} // namespace
} // namespace shadelab::tests
