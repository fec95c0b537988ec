#include "images/block_compression.hpp"

#include <squish.h>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

BlockTexels decodeWithSquish(const char* block, int format) {
    BlockTexels texels{};
    squish::Decompress(&texels[0].r, block, format);
    return texels;
}

/// A BC4 block is the alpha half of a BC3 one. Adding 128 to signed endpoints keeps their order, and so their meaning.
BlockTexels decodeGreyBlock(std::string_view block, bool isSigned) {
    std::array<char, 16> bc3Block{};
    block.copy(bc3Block.data(), 8);
    if (isSigned) {
        for (std::size_t endpoint = 0; endpoint < 2; ++endpoint)
            bc3Block.at(endpoint) = static_cast<char>(static_cast<unsigned char>(bc3Block.at(endpoint)) ^ 0x80U);
    }
    BlockTexels texels = decodeWithSquish(bc3Block.data(), squish::kDxt5);
    for (glm::u8vec4& texel : texels) texel = {texel.a, texel.a, texel.a, 255};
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
    return decodeWithSquish(block.data(), squish::kDxt1);
}

BlockTexels decodeBc2(std::string_view block) {
    return decodeWithSquish(block.data(), squish::kDxt3);
}

BlockTexels decodeBc3(std::string_view block) {
    return decodeWithSquish(block.data(), squish::kDxt5);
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
