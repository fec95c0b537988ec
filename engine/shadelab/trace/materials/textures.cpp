#include <shadelab/core/srgb.hpp>
#include <shadelab/trace/materials/textures.hpp>

#include <glsl_library.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace shadelab::trace {
namespace {

int wrapTexel(int texel, int size, const TextureMap& map, std::size_t axis) {
    if (map.clamp || map.wrap.at(axis) == TextureMap::Wrap::Clamp) return std::clamp(texel, 0, size - 1);
    const int period = map.wrap.at(axis) == TextureMap::Wrap::Mirror ? 2 * size : size;
    const int within = (texel % period + period) % period;
    return std::min(within, 2 * size - 1 - within);
}

/// Selects the map's set of coordinates, and applies its scale, rotation and offset.
glm::dvec2 transformedUv(const TextureMap& map, const Uvs& uvs) {
    const glm::dvec2 scaled = map.scale * uvs[map.secondUvs ? 1 : 0];
    if (map.rotation == 0) return scaled + map.offset;
    const glm::dvec2 uAxis{std::cos(glm::radians(map.rotation)), std::sin(glm::radians(map.rotation))};
    return scaled.x * uAxis + scaled.y * glm::dvec2{-uAxis.y, uAxis.x} + map.offset;
}

/// A bilinear lookup, or the nearest texel if the map asks for that.
glm::dvec4 filterTexture(const TextureMap& map, const glm::dvec2& uv, bool decodeSrgb) {
    constexpr double maxTexel = 1e9; // so that it fits in an int
    static const std::vector<double> linear = linearLevels();
    const Image& image = map.texture->image();
    const glm::dvec2 scaled =
        glm::clamp(uv * glm::dvec2{image.width, image.height} - (map.nearest ? 0 : 0.5), -maxTexel, maxTexel);
    const glm::ivec2 low = glm::floor(scaled);
    const auto texel = [&](int right, int up) {
        const std::uint8_t* p = image.pixel(wrapTexel(low.x + right, image.width, map, 0),
                                            image.height - 1 - wrapTexel(low.y + up, image.height, map, 1));
        return decodeSrgb ? glm::dvec4{linear[p[0]], linear[p[1]], linear[p[2]], p[3] / 255.0}
                          : glm::dvec4{p[0], p[1], p[2], p[3]} / 255.0;
    };
    const glm::dvec2 t = glm::fract(scaled);
    return map.nearest
               ? texel(0, 0)
               : glm::mix(glm::mix(texel(0, 0), texel(1, 0), t.x), glm::mix(texel(0, 1), texel(1, 1), t.x), t.y);
}

/// The unnormalised tangent-space normal of a height map, from central differences.
Vec heightMapNormal(const TextureMap& map, const glm::dvec2& uv) {
    constexpr double depth = 0.02; // from black to white, as a fraction of the image's width; the shader's value
    const glm::dvec2 texel = 1.0 / glm::dvec2{map.texture->image().width, map.texture->image().height};
    const auto difference = [&](const glm::dvec2& step) {
        return glm::dot(Vec{filterTexture(map, uv + step, false) - filterTexture(map, uv - step, false)}, Vec{1.0 / 3});
    };
    return {-depth / (2 * texel.x) * glm::dvec2{difference({texel.x, 0}), difference({0, texel.y})}, 1};
}

} // namespace

glm::dvec4 readTexture(const TextureMap& map, const Uvs& uvs, bool decodeSrgb) {
    return filterTexture(map, transformedUv(map, uvs), decodeSrgb);
}

double sampleAlpha(const TextureMaps& maps, const Uvs& uvs) {
    if (coverageOf(maps) == Coverage::Opaque) return 1;
    if (!maps.opacity.texture) return sampleTexture(maps.diffuse, uvs).a;
    const glm::dvec4 opacity = sampleTexture(maps.opacity, uvs);
    return maps.opacity.texture->alpha != Coverage::Opaque ? opacity.a : opacity.r;
}

Vec applyNormalMap(const TextureMap& map, const Vec& normal, const glm::dvec4& tangent, const Uvs& uvs) {
    const Vec bitangent = (tangent.w < 0 ? -1.0 : 1.0) * glm::cross(normal, Vec{tangent});
    const Vec local = 2.0 * Vec{sampleTexture(map, uvs)} - 1.0;
    const Vec perturbed = map.strength * (local.x * Vec{tangent} + local.y * bitangent) + local.z * normal;
    return glm::normalize(perturbed == Vec{0} ? normal : perturbed);
}

Vec applyBumpMap(const TextureMap& map, const Vec& normal, const Uvs& uvs, const glm::dmat3& corners,
                 const std::array<Uvs, 3>& cornerUvs) {
    const Vec edge2Perp = glm::cross(corners[2] - corners[0], normal);
    const Vec edge1Perp = glm::cross(normal, corners[1] - corners[0]);
    const glm::dvec2 duv1 = transformedUv(map, cornerUvs[1]) - transformedUv(map, cornerUvs[0]);
    const glm::dvec2 duv2 = transformedUv(map, cornerUvs[2]) - transformedUv(map, cornerUvs[0]);
    const double strength = map.strength * glm::sign(glm::dot(corners[1] - corners[0], edge2Perp));
    const Vec local = heightMapNormal(map, transformedUv(map, uvs));
    const Vec perturbed = strength * (local.x * sl::slNormalize(edge2Perp * duv1.x + edge1Perp * duv2.x) +
                                      local.y * sl::slNormalize(edge2Perp * duv1.y + edge1Perp * duv2.y)) +
                          local.z * normal;
    return perturbed == Vec{0} ? normal : glm::normalize(perturbed);
}

} // namespace shadelab::trace
