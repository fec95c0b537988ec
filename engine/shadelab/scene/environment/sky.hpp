#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// An equirectangular map of radiance. Its top row is +Y, its middle column -Z, and +X lies three quarters across.
struct Sky {
    FloatImage image; ///< finite, and nowhere negative
    std::vector<std::string> repairs{};
};

/// The values of `Environment::map` that name no file, `none` first.
inline constexpr std::array skyNames{"none", "white", "studio", "sky"};

bool isSkyFile(const std::filesystem::path& map);

/// Null if the scene has none.
std::shared_ptr<const Sky> skyOf(const Scene& scene);

/// Whether it is decoded from sRGB before it lights the scene. An ordinary image is, wherever textures are.
bool isDecoded(const Sky& sky, const RenderSettings& render);
FloatImage decoded(FloatImage image);

/// Takes a direction in the world to the map's own.
glm::dmat3 skyFromWorld(const Environment& environment);

/// Between a unit direction and a place on the map, from 0, 0 at the top left to 1, 1.
glm::dvec3 skyDirection(const glm::dvec2& place);
glm::dvec2 skyUv(const glm::dvec3& direction);

/// At another size. However small a sun is, it keeps its power and its place.
FloatImage resampledSky(const FloatImage& image, const glm::ivec2& size);

/// One of `skyNames`, but the first.
FloatImage generateSky(std::string_view name);

} // namespace shadelab
