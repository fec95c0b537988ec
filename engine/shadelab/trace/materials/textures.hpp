#pragma once

#include <shadelab/scene/texture.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

namespace shadelab::trace {

/// A point's two sets of texture coordinates.
using Uvs = glm::dmat2;

glm::dvec2 placeOn(const TextureMap& map, const Uvs& uvs);

/// As the driver reads its sharpest level. A map with no texture is white.
glm::dvec4 texelAt(const TextureMap& map, const Uvs& uvs, bool decodes = false);

/// How much of the surface is there, by the material's maps.
double coverageAt(const TextureMaps& maps, const Uvs& uvs);

// These two follow shaders/scene/normal_map.glsl.

/// The normal as a normal map tilts it. The normal and the tangent are as they were interpolated, not made unit long.
Vec normalMapped(const TextureMap& map, const Vec& normal, const glm::dvec4& tangent, const Uvs& uvs);

/// The unit normal as a height map tilts it, in a triangle with these corners and coordinates.
Vec heightMapped(const TextureMap& map, const Vec& normal, const Uvs& uvs, const glm::dmat3& corners,
                 const std::array<Uvs, 3>& cornerUvs);

} // namespace shadelab::trace
