// Reads the largest mipmap level of the first image in a DirectDraw Surface (DDS) file.

#include "images/block_compression.hpp"
#include "images/codecs.hpp"

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>

#include <bit>

namespace shadelab {
namespace {

/// A file identifies its format by a FourCC code, or by a `DXGI_FORMAT` number. The numbers of a format's typeless,
/// UNORM and sRGB variants are consecutive.
struct BlockFormat {
    std::array<std::string_view, 2> fourCcs;
    std::uint32_t firstDxgi;
    std::uint32_t lastDxgi;
    std::size_t bytes;
    BlockTexels (*decode)(std::string_view);
};

constexpr std::array<BlockFormat, 8> blockFormats{{
    {.fourCcs = {"DXT1"}, .firstDxgi = 70, .lastDxgi = 72, .bytes = 8, .decode = decodeBc1},
    {.fourCcs = {"DXT3"}, .firstDxgi = 73, .lastDxgi = 75, .bytes = 16, .decode = decodeBc2},
    {.fourCcs = {"DXT5"}, .firstDxgi = 76, .lastDxgi = 78, .bytes = 16, .decode = decodeBc3},
    {.fourCcs = {"ATI1", "BC4U"}, .firstDxgi = 79, .lastDxgi = 80, .bytes = 8, .decode = decodeBc4},
    {.fourCcs = {"BC4S"}, .firstDxgi = 81, .lastDxgi = 81, .bytes = 8, .decode = decodeSignedBc4},
    {.fourCcs = {"ATI2", "BC5U"}, .firstDxgi = 82, .lastDxgi = 83, .bytes = 16, .decode = decodeBc5},
    {.fourCcs = {"BC5S"}, .firstDxgi = 84, .lastDxgi = 84, .bytes = 16, .decode = decodeSignedBc5},
    {.fourCcs = {}, .firstDxgi = 97, .lastDxgi = 99, .bytes = 16, .decode = decodeBc7},
}};

/// Uncompressed texels: their size, and which of their bits are red, green, blue and alpha.
struct PackedFormat {
    std::uint32_t bits = 0;
    glm::uvec4 masks{0};
};

struct DdsHeader {
    glm::i64vec2 size{0};
    std::string_view fourCc; ///< empty if the texels are uncompressed
    std::uint32_t dxgi = 0;
    PackedFormat packed;
};

DdsHeader readHeader(ByteReader& in) {
    constexpr std::uint32_t hasAlpha = 0x3;          // DDPF_ALPHAPIXELS or DDPF_ALPHA
    constexpr std::uint32_t hasFourCc = 0x4;         // DDPF_FOURCC
    constexpr std::uint32_t isColor = 0x40;          // DDPF_RGB
    constexpr std::uint32_t isLuminance = 0x20000;   // DDPF_LUMINANCE
    constexpr std::uint32_t cubeOrVolume = 0x200200; // DDSCAPS2_CUBEMAP or DDSCAPS2_VOLUME
    DdsHeader header;
    in.take(12); // the magic number, and the header's size and flags
    header.size.y = in.read<std::uint32_t>();
    header.size.x = in.read<std::uint32_t>();
    in.take(60); // everything up to the pixel format's flags
    const auto flags = in.read<std::uint32_t>();
    const std::string_view fourCc = in.take(4);
    if ((flags & hasFourCc) != 0) header.fourCc = fourCc;
    header.packed.bits = in.read<std::uint32_t>();
    glm::uvec4& masks = header.packed.masks;
    for (int channel = 0; channel < 4; ++channel) masks[channel] = in.read<std::uint32_t>();
    if ((flags & isLuminance) != 0) masks.g = masks.b = masks.r;
    if ((flags & hasAlpha) == 0) masks.a = 0;
    if ((flags & (hasAlpha | hasFourCc | isColor | isLuminance)) == 0)
        fail("the DDS holds YUV or signed texels, which cannot be read");
    in.take(4); // dwCaps
    if ((in.read<std::uint32_t>() & cubeOrVolume) != 0) fail("the DDS is a cube map or a volume, and not one image");
    in.take(12); // dwCaps3, dwCaps4 and dwReserved2
    if (header.fourCc != "DX10") return header;
    header.dxgi = in.read<std::uint32_t>();
    in.take(16); // the rest of the DX10 header
    return header;
}

PackedFormat packedFormatOf(const DdsHeader& header) {
    if (header.fourCc.empty()) return header.packed;
    const std::uint32_t dxgi = header.dxgi;
    if (dxgi == 24) return {32, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}};                         // R10G10B10A2
    if (dxgi >= 27 && dxgi <= 29) return {32, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}};               // R8G8B8A8
    if (dxgi == 56) return {16, {0xFFFF, 0xFFFF, 0xFFFF, 0}};                                      // R16, as grey
    if (dxgi == 61) return {8, {0xFF, 0xFF, 0xFF, 0}};                                             // R8, as grey
    if (dxgi == 85) return {16, {0xF800, 0x7E0, 0x1F, 0}};                                         // B5G6R5
    if (dxgi == 87 || dxgi == 90 || dxgi == 91) return {32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}}; // B8G8R8A8
    if (dxgi == 88 || dxgi == 92 || dxgi == 93) return {32, {0xFF0000, 0xFF00, 0xFF, 0}};          // B8G8R8X8
    // The FourCC field may hold a small `D3DFORMAT` number instead of four characters.
    const auto number = loadNumber<std::uint32_t>(header.fourCc.data());
    const std::string name = dxgi != 0      ? fmt::format("DXGI format {}", dxgi)
                             : number < 256 ? fmt::format("Direct3D format {}", number)
                                            : excerpt(header.fourCc);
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
            const std::uint64_t defaultValue = channel == 3 ? 255 : 0;
            image.rgba[4 * i + static_cast<std::size_t>(channel)] =
                static_cast<std::uint8_t>(mask == 0 ? defaultValue : (255 * (texel & mask) + mask / 2) / mask);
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
        const bool matchesFourCc = !header.fourCc.empty() && std::ranges::count(format.fourCcs, header.fourCc) != 0;
        if (matchesFourCc || (header.dxgi >= format.firstDxgi && header.dxgi <= format.lastDxgi))
            return decodeBlocks(in, header.size, format, allow);
    }
    return decodePacked(in, header.size, packedFormatOf(header), allow);
}

} // namespace shadelab
