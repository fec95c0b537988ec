#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/scene/material.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <mutex>
#include <string>

namespace shadelab {

/// How the values of an opacity channel are distributed, which decides how a surface must be drawn.
enum class Coverage {
    Opaque,
    Cutout, ///< nearly all are 0 or 1, so an alpha test is enough and no sorting is needed
    Blended,
};

/// The encoded image that a texture was decoded from, so that an export can copy it instead of encoding it again.
/// A texture that was computed has neither a file nor bytes.
struct TextureSource {
    std::filesystem::path file{};
    std::size_t fileDigest = 0;  ///< a hash of the file's bytes when it was read
    std::string embeddedBytes{}; ///< the image, if it is part of a model's file
};

struct Texture {
    Texture(std::string fileName, Image pixels, TextureSource origin = {});

    /// A deferred texture, for a map that most renders do not use. It is decoded by the first call to `image`. Only its
    /// name and digest are set: the members that describe the pixels keep their defaults.
    Texture(std::string fileName, std::size_t fileDigest, std::function<Image()> decode, TextureSource origin = {});

    [[nodiscard]] const Image& image() const;
    [[nodiscard]] bool isDeferred() const { return static_cast<bool>(decode_); }

    std::string name;
    TextureSource source;
    Coverage alpha = Coverage::Opaque;
    Coverage red = Coverage::Opaque;
    bool grey = true;
    bool black = false;
    bool resemblesNormalMap = false; ///< its texels decode to mostly unit vectors, which on average point outwards
    std::size_t digest = 0;          ///< a hash of the pixels, or of the file

private:
    std::function<Image()> decode_;
    mutable std::mutex decoding_;
    mutable Image image_;
};

/// These convert between an RGBA8 texel and channels from 0 to 1. `storeTexel` clamps.
inline glm::vec4 loadTexel(const std::uint8_t* bytes) {
    return glm::vec4{bytes[0], bytes[1], bytes[2], bytes[3]} / 255.0F;
}
inline void storeTexel(std::uint8_t* bytes, const glm::vec4& texel) {
    for (int c = 0; c < 4; ++c)
        bytes[c] = texel[c] > 0 ? static_cast<std::uint8_t>(std::lrint(255 * std::min(texel[c], 1.0F))) : 0;
}

/// A texture with `change` applied to each texel, whose channels run from 0 to 1. It is deferred if its source is.
/// `recipe` must identify the change, because it is hashed into a deferred texture's digest.
std::shared_ptr<const Texture> derivedTexture(const std::shared_ptr<const Texture>& source, const std::string& recipe,
                                              const std::function<glm::vec4(const glm::vec4&)>& change);

/// Combines two textures texel by texel with `blend`. The result has the size of the larger, and the smaller is
/// sampled with nearest-neighbour filtering. A null texture counts as white.
std::shared_ptr<const Texture>
combinedTexture(const Texture* first, const Texture* second,
                const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend);

/// The maps in the order of the shaders' arrays.
inline constexpr std::array mapRoles{&TextureMaps::diffuse,  &TextureMaps::specular, &TextureMaps::emissive,
                                     &TextureMaps::opacity,  &TextureMaps::normal,   &TextureMaps::roughness,
                                     &TextureMaps::metallic, &TextureMaps::occlusion};

/// Indices into `mapRoles`.
enum MapRole : std::size_t {
    DiffuseRole,
    SpecularRole,
    EmissiveRole,
    OpacityRole,
    NormalRole,
    RoughnessRole,
    MetallicRole,
    OcclusionRole
};

inline constexpr std::array mapRoleNames{"diffuse", "specular",  "emissive", "opacity",
                                         "normal",  "roughness", "metallic", "occlusion"};

/// The index in `mapRoles` of the first map that only PBR materials use.
inline constexpr std::size_t firstPbrRole = RoughnessRole;

/// Whether a material's `normal` map is really a height map. It must have a texture.
bool isHeightMap(const TextureMap& map);

/// How a material's maps affect its opacity. An opacity map supplies its alpha channel, or its red channel if the alpha
/// is opaque. Without an opacity map, the diffuse map's alpha and the alpha mode decide.
Coverage coverageOf(const TextureMaps& maps);

} // namespace shadelab
