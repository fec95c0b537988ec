// BC1 to BC5, as the Khronos Data Format Specification defines them under the names S3TC and RGTC.

#include "images/block_compression.hpp"

#include <shadelab/core/bytes.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

/// Widens a colour of 5, 6 and 5 bits by repeating each channel's top bits, so that the largest value becomes 255.
glm::uvec4 expand565(unsigned color) {
    const glm::uvec3 bits{5, 6, 5};
    const glm::uvec3 channels{color >> 11U, (color >> 5U) & 0x3FU, color & 0x1FU};
    return {(channels << (8U - bits)) | (channels >> (2U * bits - 8U)), 255};
}

/// Two endpoints and a 2-bit index for each texel. Only BC1 has the three-colour mode, whose last entry is transparent.
BlockTexels decodeColors(std::string_view block, bool hasThreeColorMode) {
    ByteReader in{block};
    const auto first = in.read<std::uint16_t>();
    const auto second = in.read<std::uint16_t>();
    const auto indices = in.read<std::uint32_t>();
    const glm::uvec4 a = expand565(first);
    const glm::uvec4 b = expand565(second);
    const auto palette = hasThreeColorMode && first <= second ? std::array{a, b, (a + b) / 2U, glm::uvec4{0}}
                                                              : std::array{a, b, (2U * a + b) / 3U, (a + 2U * b) / 3U};
    BlockTexels texels{};
    for (std::size_t i = 0; i < texels.size(); ++i) texels[i] = palette.at((indices >> (2 * i)) & 3U);
    return texels;
}

/// Two endpoints and a 3-bit index for each texel: a BC4 block, or the alpha half of a BC3 one.
BlockTexels decodeGreyBlock(std::string_view block, bool isSigned) {
    const auto bits = ByteReader{block}.read<std::uint64_t>();
    const std::uint64_t bias = isSigned ? 0x80 : 0; // adding 128 keeps the endpoints' order, and so their meaning
    const std::uint64_t a = (bits & 0xFFU) ^ bias;
    const std::uint64_t b = ((bits >> 8U) & 0xFFU) ^ bias;
    std::array<std::uint64_t, 8> palette{a, b, 0, 0, 0, 0, 0, 255};
    const std::size_t steps = a > b ? 7 : 5;
    for (std::size_t i = 1; i < steps; ++i) palette.at(i + 1) = ((steps - i) * a + i * b) / steps;
    BlockTexels texels{};
    for (std::size_t i = 0; i < texels.size(); ++i) {
        const std::uint64_t grey = palette.at((bits >> (16 + 3 * i)) & 7U);
        texels[i] = {grey, grey, grey, 255};
    }
    return texels;
}

BlockTexels decodeNormalBlock(std::string_view block, bool isSigned) {
    BlockTexels texels = decodeGreyBlock(block, isSigned);
    const BlockTexels second = decodeGreyBlock(block.substr(8), isSigned);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        const glm::vec2 xy = glm::vec2{texels[i].r, second[i].r} / 127.5F - 1.0F;
        const float z = std::sqrt(std::max(1 - glm::dot(xy, xy), 0.0F));
        texels[i] = {texels[i].r, second[i].r, std::lround(127.5F * (z + 1)), 255};
    }
    return texels;
}

} // namespace

BlockTexels decodeBc1(std::string_view block) {
    return decodeColors(block, true);
}

BlockTexels decodeBc2(std::string_view block) {
    BlockTexels texels = decodeColors(block.substr(8), false);
    const auto alphas = ByteReader{block}.read<std::uint64_t>();
    for (std::size_t i = 0; i < texels.size(); ++i)
        texels[i].a = static_cast<std::uint8_t>(0x11 * ((alphas >> (4 * i)) & 0xFU));
    return texels;
}

BlockTexels decodeBc3(std::string_view block) {
    BlockTexels texels = decodeColors(block.substr(8), false);
    const BlockTexels alphas = decodeGreyBlock(block, false);
    for (std::size_t i = 0; i < texels.size(); ++i) texels[i].a = alphas[i].r;
    return texels;
}

BlockTexels decodeBc4(std::string_view block) {
    return decodeGreyBlock(block, false);
}

BlockTexels decodeSignedBc4(std::string_view block) {
    return decodeGreyBlock(block, true);
}

BlockTexels decodeBc5(std::string_view block) {
    return decodeNormalBlock(block, false);
}

BlockTexels decodeSignedBc5(std::string_view block) {
    return decodeNormalBlock(block, true);
}

} // namespace shadelab
