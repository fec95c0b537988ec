#include <shadelab/scene/texture.hpp>

#include <cstdlib>

namespace shadelab {
namespace {

Coverage coverageOfChannel(const Image& image, std::size_t channel) {
    std::size_t clear = 0;
    std::size_t partial = 0;
    for (std::size_t i = channel; i < image.rgba.size(); i += 4) {
        clear += image.rgba[i] < 16 ? 1U : 0U;
        partial += image.rgba[i] >= 16 && image.rgba[i] < 240 ? 1U : 0U;
    }
    if (clear + partial == 0) return Coverage::Opaque;
    return 2 * partial < clear ? Coverage::Cutout : Coverage::Blended; // a cut-out has partial values only at its rim
}

} // namespace

Texture::Texture(std::string fileName, Image pixels)
    : name{std::move(fileName)}, image{std::move(pixels)}, alpha{coverageOfChannel(image, 3)},
      red{coverageOfChannel(image, 0)} {
    digest = std::hash<std::string_view>{}({reinterpret_cast<const char*>(image.rgba.data()), image.rgba.size()});
    constexpr int jpegNoise = 8;
    for (std::size_t i = 0; grey && i < image.rgba.size(); i += 4) {
        grey = std::abs(image.rgba[i] - image.rgba[i + 1]) <= jpegNoise &&
               std::abs(image.rgba[i] - image.rgba[i + 2]) <= jpegNoise;
    }
}

Coverage coverageOf(const TextureMaps& maps) {
    if (const auto& map = maps.opacity.texture) return map->alpha != Coverage::Opaque ? map->alpha : map->red;
    return maps.diffuse.texture ? maps.diffuse.texture->alpha : Coverage::Opaque;
}

} // namespace shadelab
