#pragma once

// A 3DS file is a tree of numbered chunks. The folder is named so because a name in C++ cannot start with a digit.

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::tds {

struct Chunk {
    std::uint16_t id;
    ByteReader in;
};

/// All that are left to read.
inline std::vector<Chunk> chunksIn(ByteReader in) {
    constexpr std::size_t headerSize = 6;
    std::vector<Chunk> chunks;
    while (in.left() >= headerSize) {
        const auto id = in.read<std::uint16_t>();
        chunks.push_back(
            {id, ByteReader{in.take(std::max<std::size_t>(in.read<std::uint32_t>(), headerSize) - headerSize)}});
    }
    return chunks;
}

inline std::string readName(ByteReader& in) {
    const std::string_view name = in.take(std::min(in.rest().find('\0'), in.left()));
    in.take(1);
    return decodeText(std::string{name});
}

inline glm::dvec3 readVector(ByteReader& in) {
    return {in.read<float>(), in.read<float>(), in.read<float>()};
}

/// From a material's chunk.
ModelMaterial readMaterial(ByteReader in, ModelBuilder& builder);

/// One showing of a mesh.
struct Placement {
    std::string mesh;
    glm::dmat4 fileFromLocal;
};

/// From the keyframer's chunk.
std::vector<Placement> readPlacements(ByteReader in, ModelBuilder& builder);

} // namespace shadelab::tds
