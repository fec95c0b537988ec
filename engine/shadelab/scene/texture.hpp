#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/scene/material.hpp>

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
    bool likeNormals = false; ///< mostly unit vectors, which on the whole point outwards
    std::size_t digest = 0;   ///< a hash of the pixels, or of the file

private:
    std::function<Image()> decode_;
    mutable std::mutex decoding_;
    mutable Image image_;
};

/// The maps in the order of their texture units.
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
