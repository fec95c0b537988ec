#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/scene/material.hpp>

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

    std::string name;
    Image image;
    Coverage alpha = Coverage::Opaque;
    Coverage red = Coverage::Opaque;
    bool grey = true;
    bool likeNormals = false; ///< mostly unit vectors, which on the whole point outwards
    std::size_t digest = 0;   ///< a hash of the pixels
};

/// The maps in the order of their texture units.
inline constexpr std::array mapRoles{&TextureMaps::diffuse, &TextureMaps::specular, &TextureMaps::emissive,
                                     &TextureMaps::opacity, &TextureMaps::normal};

inline constexpr std::array mapRoleNames{"diffuse", "specular", "emissive", "opacity", "normal"};

/// Whether a normal or bump map, which must have a texture, holds heights.
bool holdsHeights(const TextureMap& map);

/// What a material's maps do to its opacity. An opacity map gives its alpha if it has one, else its grey; with no
/// such map, the diffuse map's alpha counts.
Coverage coverageOf(const TextureMaps& maps);

} // namespace shadelab
