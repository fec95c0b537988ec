#pragma once

// A 3DS file is a tree of chunks, each with an ID. The namespace is `tds` because a C++ name cannot start with a digit.

#include <shadelab/core/bytes.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::tds {

enum ChunkId : std::uint16_t {
    // Values, which can occur inside many chunks.
    FloatColor = 0x0010,
    ByteColor = 0x0011,
    LinearByteColor = 0x0012,
    LinearFloatColor = 0x0013,
    IntPercentage = 0x0030,
    FloatPercentage = 0x0031,

    // The scene and its meshes.
    MasterScale = 0x0100,
    Editor = 0x3D3D,
    NamedObject = 0x4000,
    Hidden = 0x4010,
    TriangleObject = 0x4100,
    Vertices = 0x4110,
    Faces = 0x4120,
    FaceMaterial = 0x4130,
    TextureCoordinates = 0x4140,
    SmoothingGroups = 0x4150,
    MeshMatrix = 0x4160,
    Main = 0x4D4D,

    // Materials.
    MatName = 0xA000,
    MatAmbient = 0xA010,
    MatDiffuse = 0xA020,
    MatSpecular = 0xA030,
    MatShininess = 0xA040,
    MatShininessStrength = 0xA041,
    MatTransparency = 0xA050,
    MatSelfIllumination = 0xA084,
    MatWireframe = 0xA085,
    MatTextureMap = 0xA200,
    MatSpecularMap = 0xA204,
    MatOpacityMap = 0xA210,
    MatReflectionMap = 0xA220,
    MatBumpMap = 0xA230,
    MatSecondTextureMap = 0xA33A,
    MatShininessMap = 0xA33C,
    MatSelfIlluminationMap = 0xA33D,
    MaterialEntry = 0xAFFF,

    // The settings of a material's map.
    MapFileName = 0xA300,
    MapTiling = 0xA351,
    MapUScale = 0xA354,
    MapVScale = 0xA356,
    MapUOffset = 0xA358,
    MapVOffset = 0xA35A,
    MapAngle = 0xA35C,

    // The node hierarchy and its animation.
    Keyframer = 0xB000,
    FirstNodeTag = 0xB001, ///< the other tags in this range are for lights, cameras and their targets
    ObjectNodeTag = 0xB002,
    LastNodeTag = 0xB007,
    NodeHeader = 0xB010,
    NodePivot = 0xB013,
    PositionTrackTag = 0xB020,
    RotationTrackTag = 0xB021,
    ScaleTrackTag = 0xB022,
    NodeIdTag = 0xB030,
};

struct Chunk {
    std::uint16_t id;
    ByteReader in;
};

/// Splits the reader's remaining bytes into chunks.
inline std::vector<Chunk> chunksIn(ByteReader in) {
    constexpr std::size_t headerSize = 6; // the ID, and a length that includes this header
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

/// Reads the contents of a `MaterialEntry` chunk.
ModelMaterial readMaterial(ByteReader in, ModelBuilder& builder);

/// One instance of a mesh.
struct Placement {
    std::string mesh;
    glm::dmat4 fileFromLocal;
};

/// Reads the contents of the `Keyframer` chunk. Each instance is posed at its first keys.
std::vector<Placement> readPlacements(ByteReader in, ModelBuilder& builder);

} // namespace shadelab::tds
