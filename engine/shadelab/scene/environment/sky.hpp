#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// An equirectangular map of radiance. Its top row is +Y, its middle column -Z, and +X lies three quarters across.
struct Sky {
    FloatImage image;                   ///< every value is finite and non-negative
    std::vector<std::string> repairs{}; ///< messages about what was wrong with the file
};

/// The values of `Environment::map` that are not files: `none`, and then the built-in skies.
inline constexpr std::array skyNames{"none", "white", "studio", "sky"};

bool isSkyFile(const std::filesystem::path& map);

/// The scene's environment map, or null if it has none. Throws if its file has not been loaded.
std::shared_ptr<const Sky> skyOf(const Scene& scene);

/// Whether the map must be decoded from sRGB before it lights the scene. Like a texture, an 8-bit or 16-bit image is
/// decoded if `RenderSettings::srgb` is set.
bool needsSrgbDecoding(const Sky& sky, const RenderSettings& render);

/// Converts an 8-bit or 16-bit image from sRGB to linear values.
FloatImage decoded(FloatImage image);

/// Rotates a direction from world space into the map's space.
glm::dmat3 skyFromWorld(const Environment& environment);

/// These convert between a unit direction and the map's UV, which runs from (0, 0) at the top left to (1, 1).
glm::dvec3 skyDirection(const glm::dvec2& uv);
glm::dvec2 skyUv(const glm::dvec3& direction);

/// Resamples the map to another size. Even a very small sun keeps its power and its position.
FloatImage resampledSky(const FloatImage& image, const glm::ivec2& size);

/// Renders a built-in sky. `name` is any of `skyNames` except `none`.
FloatImage generateSky(std::string_view name);

} // namespace shadelab
