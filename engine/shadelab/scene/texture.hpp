#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/scene/material.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <mutex>
#include <string>

namespace shadelab {

/// How the values of a channel that stands for opacity are spread.
enum class Coverage {
    Opaque,
    Cutout, ///< nearly all are 0 or 1: drawn by discarding, which needs no sorting
    Blended,
};

struct Texture {
    Texture(std::string fileName, Image pixels);

    /// For a map that most pictures do not draw: it is decoded on first use, and only its name and digest are known.
    Texture(std::string fileName, std::size_t fileDigest, std::function<Image()> decode);

    [[nodiscard]] const Image& image() const;
    [[nodiscard]] bool isDeferred() const { return static_cast<bool>(decode_); }

    std::string name;
    Coverage alpha = Coverage::Opaque;
    Coverage red = Coverage::Opaque;
    bool grey = true;
    bool black = false;
    bool resemblesNormalMap = false; ///< mostly unit vectors, which on the whole point outwards
    std::size_t digest = 0;          ///< a hash of the pixels, or of the file

private:
    std::function<Image()> decode_;
    mutable std::mutex decoding_;
    mutable Image image_;
};

/// Between four bytes and channels from 0 to 1. Storing clamps.
inline glm::vec4 loadTexel(const std::uint8_t* bytes) {
    return glm::vec4{bytes[0], bytes[1], bytes[2], bytes[3]} / 255.0F;
}
inline void storeTexel(std::uint8_t* bytes, const glm::vec4& texel) {
    for (int c = 0; c < 4; ++c)
        bytes[c] = texel[c] > 0 ? static_cast<std::uint8_t>(std::lrint(255 * std::min(texel[c], 1.0F))) : 0;
}

/// A texture with `change` applied to each texel, whose channels run from 0 to 1. It is deferred if its source is.
/// `recipe` tells this change from others in the digest.
std::shared_ptr<const Texture> derivedTexture(const std::shared_ptr<const Texture>& source, const std::string& recipe,
                                              const std::function<glm::vec4(const glm::vec4&)>& change);

/// A texture of the larger one's size, in which each texel is `blend` of the two at its place. One may be null, for
/// white.
std::shared_ptr<const Texture>
combinedTexture(const Texture* first, const Texture* second,
                const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend);

/// The maps in the order of the shaders' arrays.
inline constexpr std::array mapRoles{&TextureMaps::diffuse,  &TextureMaps::specular, &TextureMaps::emissive,
                                     &TextureMaps::opacity,  &TextureMaps::normal,   &TextureMaps::roughness,
                                     &TextureMaps::metallic, &TextureMaps::occlusion};

inline constexpr std::array mapRoleNames{"diffuse", "specular",  "emissive", "opacity",
                                         "normal",  "roughness", "metallic", "occlusion"};

/// The maps from this one on belong to physical materials.
inline constexpr std::size_t firstPhysicalRole = 5;

/// Whether a normal or bump map, which must have a texture, holds heights.
bool holdsHeights(const TextureMap& map);

/// What a material's maps do to its opacity. An opacity map gives its alpha if it has one, else its grey; with no
/// such map, the diffuse map's alpha counts.
Coverage coverageOf(const TextureMaps& maps);

} // namespace shadelab
