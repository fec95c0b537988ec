#include <shadelab/core/srgb.hpp>
#include <shadelab/trace/materials/textures.hpp>

#include <glsl_library.hpp>

namespace shadelab::trace {
namespace {

int wrapped(int texel, int size, const TextureMap& map, std::size_t axis) {
    if (map.clamp || map.wrap.at(axis) == TextureMap::Wrap::Clamp) return std::clamp(texel, 0, size - 1);
    const int period = map.wrap.at(axis) == TextureMap::Wrap::Mirror ? 2 * size : size;
    const int within = (texel % period + period) % period;
    return std::min(within, 2 * size - 1 - within);
}

glm::dvec4 filtered(const TextureMap& map, const glm::dvec2& place, bool decodes) {
    static const std::vector<double> linear = linearLevels();
    const Image& image = map.texture->image();
    const glm::dvec2 scaled =
        glm::clamp(place * glm::dvec2{image.width, image.height} - (map.nearest ? 0 : 0.5), -1e9, 1e9);
    const glm::ivec2 low = glm::floor(scaled);
    const auto at = [&](int right, int up) {
        const std::uint8_t* p = image.pixel(wrapped(low.x + right, image.width, map, 0),
                                            image.height - 1 - wrapped(low.y + up, image.height, map, 1));
        return decodes ? glm::dvec4{linear[p[0]], linear[p[1]], linear[p[2]], p[3] / 255.0}
                       : glm::dvec4{p[0], p[1], p[2], p[3]} / 255.0;
    };
    const glm::dvec2 share = glm::fract(scaled);
    return map.nearest
               ? at(0, 0)
               : glm::mix(glm::mix(at(0, 0), at(1, 0), share.x), glm::mix(at(0, 1), at(1, 1), share.x), share.y);
}

Vec tiltOfHeights(const TextureMap& map, const glm::dvec2& place) {
    constexpr double depth = 0.02;
    const glm::dvec2 texel = 1.0 / glm::dvec2{map.texture->image().width, map.texture->image().height};
    const auto rise = [&](const glm::dvec2& step) {
        return glm::dot(Vec{filtered(map, place + step, false) - filtered(map, place - step, false)}, Vec{1.0 / 3});
    };
    return {-depth / (2 * texel.x) * glm::dvec2{rise({texel.x, 0}), rise({0, texel.y})}, 1};
}

} // namespace

glm::dvec2 placeOn(const TextureMap& map, const Uvs& uvs) {
    const glm::dvec2 scaled = map.scale * uvs[map.secondUvs ? 1 : 0];
    if (map.rotation == 0) return scaled + map.offset;
    const glm::dvec2 turn{std::cos(glm::radians(map.rotation)), std::sin(glm::radians(map.rotation))};
    return scaled.x * turn + scaled.y * glm::dvec2{-turn.y, turn.x} + map.offset;
}

glm::dvec4 texelAt(const TextureMap& map, const Uvs& uvs, bool decodes) {
    return map.texture ? filtered(map, placeOn(map, uvs), decodes) : glm::dvec4{1};
}

double coverageAt(const TextureMaps& maps, const Uvs& uvs) {
    if (coverageOf(maps) == Coverage::Opaque) return 1;
    if (!maps.opacity.texture) return texelAt(maps.diffuse, uvs).a;
    return texelAt(maps.opacity, uvs)[maps.opacity.texture->alpha != Coverage::Opaque ? 3 : 0];
}

Vec normalMapped(const TextureMap& map, const Vec& normal, const glm::dvec4& tangent, const Uvs& uvs) {
    const Vec bitangent = (tangent.w < 0 ? -1.0 : 1.0) * glm::cross(normal, Vec{tangent});
    const Vec tilt = 2.0 * Vec{texelAt(map, uvs)} - 1.0;
    const Vec bent = map.strength * (tilt.x * Vec{tangent} + tilt.y * bitangent) + tilt.z * normal;
    return glm::normalize(bent == Vec{0} ? normal : bent);
}

Vec heightMapped(const TextureMap& map, const Vec& normal, const Uvs& uvs, const glm::dmat3& corners,
                 const std::array<Uvs, 3>& cornerUvs) {
    const Vec acrossSecond = glm::cross(corners[2] - corners[0], normal);
    const Vec acrossFirst = glm::cross(normal, corners[1] - corners[0]);
    const glm::dvec2 first = placeOn(map, cornerUvs[1]) - placeOn(map, cornerUvs[0]);
    const glm::dvec2 second = placeOn(map, cornerUvs[2]) - placeOn(map, cornerUvs[0]);
    const double strength = map.strength * glm::sign(glm::dot(corners[1] - corners[0], acrossSecond));
    const Vec tilt = tiltOfHeights(map, placeOn(map, uvs));
    const Vec bent = strength * (tilt.x * sl::slNormalize(acrossSecond * first.x + acrossFirst * second.x) +
                                 tilt.y * sl::slNormalize(acrossSecond * first.y + acrossFirst * second.y)) +
                     tilt.z * normal;
    return bent == Vec{0} ? normal : glm::normalize(bent);
}

} // namespace shadelab::trace
