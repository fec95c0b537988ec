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

/// BC4 has one channel, which is returned as grey. A signed format's range of -1 to 1 is mapped to 0 to 255.
BlockTexels decodeBc4(std::string_view block);
BlockTexels decodeSignedBc4(std::string_view block);

/// BC5 has two channels, which are taken as a unit normal's x and y. Its z is reconstructed into blue.
BlockTexels decodeBc5(std::string_view block);
BlockTexels decodeSignedBc5(std::string_view block);

BlockTexels decodeBc7(std::string_view block);

} // namespace shadelab
