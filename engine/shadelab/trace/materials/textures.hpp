#pragma once

// Texture lookups that match the rasteriser's, and the normal and bump mapping of shaders/scene/normal_map.glsl.

#include <shadelab/scene/material.hpp>
#include <shadelab/scene/texture.hpp>
#include <shadelab/trace/math.hpp>

#include <array>

namespace shadelab::trace {

/// A point's two sets of texture coordinates, as columns.
using Uvs = glm::dmat2;

/// Reads the finest mip level, since the many samples of a pixel already filter it. The map must have a texture.
glm::dvec4 readTexture(const TextureMap& map, const Uvs& uvs, bool decodeSrgb);

/// The same, except that a map with no texture is white. Most maps have none, so that test is inline.
inline glm::dvec4 sampleTexture(const TextureMap& map, const Uvs& uvs, bool decodeSrgb = false) {
    return map.texture ? readTexture(map, uvs, decodeSrgb) : glm::dvec4{1};
}

/// The alpha of the opacity map, or else of the diffuse map.
double sampleAlpha(const TextureMaps& maps, const Uvs& uvs);

/// The unit shading normal under a tangent-space normal map. As MikkTSpace requires, `normal` and `tangent` are the
/// interpolated vectors, not normalised.
Vec applyNormalMap(const TextureMap& map, const Vec& normal, const glm::dvec4& tangent, const Uvs& uvs);

/// The unit shading normal under a height map. The triangle's edges take the place of the shader's screen-space
/// derivatives (Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU", 2010).
Vec applyBumpMap(const TextureMap& map, const Vec& normal, const Uvs& uvs, const glm::dmat3& corners,
                 const std::array<Uvs, 3>& cornerUvs);

} // namespace shadelab::trace
