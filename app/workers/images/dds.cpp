// DirectDraw Surface files: the largest mipmap level of their first image.

#include "images/block_compression.hpp"
#include "images/codecs.hpp"

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>

#include <bit>

namespace shadelab {
namespace {

/// A format is named by a four-character code, or by one of a run of `DXGI_FORMAT` numbers.
struct BlockFormat {
    std::array<std::string_view, 2> codes;
    std::uint32_t firstDxgi;
    std::uint32_t lastDxgi;
    std::size_t bytes;
    BlockTexels (*decode)(std::string_view);
};

constexpr std::array<BlockFormat, 8> blockFormats{{{{"DXT1"}, 70, 72, 8, decodeBc1},
                                                   {{"DXT3"}, 73, 75, 16, decodeBc2},
                                                   {{"DXT5"}, 76, 78, 16, decodeBc3},
                                                   {{"ATI1", "BC4U"}, 79, 80, 8, decodeBc4},
                                                   {{"BC4S"}, 81, 81, 8, decodeSignedBc4},
                                                   {{"ATI2", "BC5U"}, 82, 83, 16, decodeBc5},
                                                   {{"BC5S"}, 84, 84, 16, decodeSignedBc5},
                                                   {{}, 97, 99, 16, decodeBc7}}};

/// Uncompressed texels: their size, and which of their bits are red, green, blue and alpha.
struct PackedFormat {
    std::uint32_t bits = 0;
    glm::uvec4 masks{0};
};

struct DdsHeader {
    glm::i64vec2 size{0};
    std::string_view code; ///< empty if the texels are uncompressed
    std::uint32_t dxgi = 0;
    PackedFormat packed;
};

DdsHeader readHeader(ByteReader& in) {
    constexpr std::uint32_t hasAlpha = 0x3;
    constexpr std::uint32_t hasCode = 0x4;
    constexpr std::uint32_t isColor = 0x40;
    constexpr std::uint32_t isLuminance = 0x20000;
    constexpr std::uint32_t cubeOrVolume = 0x200200;
    DdsHeader header;
    in.take(12);
    header.size.y = in.read<std::uint32_t>();
    header.size.x = in.read<std::uint32_t>();
    in.take(60);
    const auto flags = in.read<std::uint32_t>();
    const std::string_view code = in.take(4);
    if ((flags & hasCode) != 0) header.code = code;
    header.packed.bits = in.read<std::uint32_t>();
    glm::uvec4& masks = header.packed.masks;
    for (int channel = 0; channel < 4; ++channel) masks[channel] = in.read<std::uint32_t>();
    if ((flags & isLuminance) != 0) masks.g = masks.b = masks.r;
    if ((flags & hasAlpha) == 0) masks.a = 0;
    if ((flags & (hasAlpha | hasCode | isColor | isLuminance)) == 0)
        fail("the DDS holds YUV or signed texels, which cannot be read");
    in.take(4);
    if ((in.read<std::uint32_t>() & cubeOrVolume) != 0) fail("the DDS is a cube map or a volume, and not one image");
    in.take(12);
    if (header.code != "DX10") return header;
    header.dxgi = in.read<std::uint32_t>();
    in.take(16);
    return header;
}

PackedFormat packedFormatOf(const DdsHeader& header) {
    if (header.code.empty()) return header.packed;
    const std::uint32_t dxgi = header.dxgi;
    if (dxgi == 24) return {32, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}};
    if (dxgi >= 27 && dxgi <= 29) return {32, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}};
    if (dxgi == 56) return {16, {0xFFFF, 0xFFFF, 0xFFFF, 0}};
    if (dxgi == 61) return {8, {0xFF, 0xFF, 0xFF, 0}};
    if (dxgi == 85) return {16, {0xF800, 0x7E0, 0x1F, 0}};
    if (dxgi == 87 || dxgi == 90 || dxgi == 91) return {32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}};
    if (dxgi == 88 || dxgi == 92 || dxgi == 93) return {32, {0xFF0000, 0xFF00, 0xFF, 0}};
    const auto number = loadNumber<std::uint32_t>(header.code.data());
    const std::string name = dxgi != 0      ? fmt::format("DXGI format {}", dxgi)
                             : number < 256 ? fmt::format("Direct3D format {}", number)
                                            : excerpt(header.code);
    fail("the DDS is in {}, which cannot be read; BC1 to BC5, BC7 and uncompressed integers can", name);
}

Image decodeBlocks(ByteReader& in, const glm::i64vec2& size, const BlockFormat& format, const Allowance& allow) {
    const glm::i64vec2 blocks = (size + std::int64_t{3}) / std::int64_t{4};
    ByteReader data{in.take(static_cast<std::size_t>(blocks.x * blocks.y) * format.bytes)};
    Image image = blankBitmap(size, allow);
    for (int top = 0; top < image.height; top += 4) {
        for (int left = 0; left < image.width; left += 4) {
            const BlockTexels texels = format.decode(data.take(format.bytes));
            for (int y = 0; y < std::min(4, image.height - top); ++y)
                std::memcpy(image.pixel(left, top + y), &texels.at(4 * static_cast<std::size_t>(y)),
                            4 * static_cast<std::size_t>(std::min(4, image.width - left)));
        }
    }
    return image;
}

Image decodePacked(ByteReader& in, const glm::i64vec2& size, const PackedFormat& format, const Allowance& allow) {
    const std::size_t bytes = format.bits / 8;
    if (bytes < 1 || bytes > 4 || format.bits % 8 != 0) fail("the DDS is damaged: a texel has {} bits", format.bits);
    const std::string_view data = in.take(static_cast<std::size_t>(size.x * size.y) * bytes);
    Image image = blankBitmap(size, allow);
    for (std::size_t i = 0; i < image.rgba.size() / 4; ++i) {
        std::array<char, 4> padded{};
        data.copy(padded.data(), bytes, i * bytes);
        const auto texel = loadNumber<std::uint32_t>(padded.data());
        for (int channel = 0; channel < 4; ++channel) {
            const std::uint64_t mask = format.masks[channel];
            const std::uint64_t absent = channel == 3 ? 255 : 0;
            image.rgba[4 * i + static_cast<std::size_t>(channel)] =
                static_cast<std::uint8_t>(mask == 0 ? absent : (255 * (texel & mask) + mask / 2) / mask);
        }
    }
    return image;
}

} // namespace

Image decodeDds(std::string_view bytes, const Allowance& allow) {
    ByteReader in{bytes};
    const DdsHeader header = readHeader(in);
    checkImageSize(header.size);
    for (const BlockFormat& format : blockFormats) {
        const bool byCode = !header.code.empty() && std::ranges::count(format.codes, header.code) != 0;
        if (byCode || (header.dxgi >= format.firstDxgi && header.dxgi <= format.lastDxgi))
            return decodeBlocks(in, header.size, format, allow);
    }
    return decodePacked(in, header.size, packedFormatOf(header), allow);
}

} // namespace shadelab
