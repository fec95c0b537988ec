#pragma once

// The block-compressed texture formats. Each function decodes one block of 4 by 4 texels, given in rows from the top.

#include <glm/glm.hpp>
#include <glm/gtc/type_precision.hpp>

#include <array>
#include <string_view>

namespace shadelab {

using BlockTexels = std::array<glm::u8vec4, 16>;

BlockTexels decodeBc1(std::string_view block);
BlockTexels decodeBc2(std::string_view block);
BlockTexels decodeBc3(std::string_view block);

/// One channel, as grey. A signed format's -1 to 1 becomes 0 to 255.
BlockTexels decodeBc4(std::string_view block);
BlockTexels decodeSignedBc4(std::string_view block);

/// Two channels, which are a normal's x and y. Blue becomes its z.
BlockTexels decodeBc5(std::string_view block);
BlockTexels decodeSignedBc5(std::string_view block);

BlockTexels decodeBc7(std::string_view block);

} // namespace shadelab
