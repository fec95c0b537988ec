#include "images/block_compression.hpp"

#include <squish.h>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

BlockTexels squished(const char* block, int format) {
    BlockTexels texels{};
    squish::Decompress(&texels[0].r, block, format);
    return texels;
}

/// A BC4 block is the alpha half of a BC3 one. Adding 128 to signed endpoints keeps their order, and so their meaning.
BlockTexels greyOf(std::string_view block, bool isSigned) {
    std::array<char, 16> whole{};
    block.copy(whole.data(), 8);
    for (std::size_t i = 0; isSigned && i < 2; ++i)
        whole.at(i) = static_cast<char>(static_cast<unsigned char>(whole.at(i)) ^ 0x80U);
    BlockTexels texels = squished(whole.data(), squish::kDxt5);
    for (glm::u8vec4& texel : texels) texel = {texel.a, texel.a, texel.a, 255};
    return texels;
}

BlockTexels normalsOf(std::string_view block, bool isSigned) {
    BlockTexels texels = greyOf(block, isSigned);
    const BlockTexels second = greyOf(block.substr(8), isSigned);
    for (std::size_t i = 0; i < texels.size(); ++i) {
        const glm::vec2 tilt = glm::vec2{texels[i].r, second[i].r} / 127.5F - 1.0F;
        const float z = std::sqrt(std::max(1 - glm::dot(tilt, tilt), 0.0F));
        texels[i] = {texels[i].r, second[i].r, std::lround(127.5F * (z + 1)), 255};
    }
    return texels;
}

} // namespace

BlockTexels decodeBc1(std::string_view block) {
    return squished(block.data(), squish::kDxt1);
}

BlockTexels decodeBc2(std::string_view block) {
    return squished(block.data(), squish::kDxt3);
}

BlockTexels decodeBc3(std::string_view block) {
    return squished(block.data(), squish::kDxt5);
}

BlockTexels decodeBc4(std::string_view block) {
    return greyOf(block, false);
}

BlockTexels decodeSignedBc4(std::string_view block) {
    return greyOf(block, true);
}

BlockTexels decodeBc5(std::string_view block) {
    return normalsOf(block, false);
}

BlockTexels decodeSignedBc5(std::string_view block) {
    return normalsOf(block, true);
}

} // namespace shadelab
