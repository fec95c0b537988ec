#include <shadelab/core/parallel.hpp>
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

bool looksLikeNormals(const Image& image) {
    constexpr std::size_t mostSamples = 10'007;
    const std::size_t texels = image.rgba.size() / 4;
    glm::dvec3 sum{0};
    double counted = 0;
    double unit = 0;
    for (std::size_t i = 0; i < texels; i += (texels / mostSamples) | 1U) {
        const glm::dvec3 color{image.rgba[4 * i], image.rgba[4 * i + 1], image.rgba[4 * i + 2]};
        if (color == glm::dvec3{0}) continue; // bakers leave black where no face lies
        const glm::dvec3 vector = color / 127.5 - 1.0;
        sum += vector;
        ++counted;
        if (vector.z > -0.05 && std::abs(glm::length(vector) - 1) < 0.2) ++unit;
    }
    return unit > 0.6 * counted && sum.z > glm::length(glm::dvec2{sum}) / 1.2;
}

} // namespace

Texture::Texture(std::string fileName, Image pixels)
    : name{std::move(fileName)}, alpha{coverageOfChannel(pixels, 3)}, red{coverageOfChannel(pixels, 0)},
      image_{std::move(pixels)} {
    const Image& image = image_;
    std::size_t firstLit = 0;
    while (firstLit < image.rgba.size() && (firstLit % 4 == 3 || image.rgba[firstLit] <= 1)) ++firstLit;
    black = firstLit == image.rgba.size();
    resemblesNormalMap = looksLikeNormals(image);
    digest = std::hash<std::string_view>{}({reinterpret_cast<const char*>(image.rgba.data()), image.rgba.size()});
    constexpr int jpegNoise = 8;
    for (std::size_t i = 0; grey && i < image.rgba.size(); i += 4) {
        grey = std::abs(image.rgba[i] - image.rgba[i + 1]) <= jpegNoise &&
               std::abs(image.rgba[i] - image.rgba[i + 2]) <= jpegNoise;
    }
}

Texture::Texture(std::string fileName, std::size_t fileDigest, std::function<Image()> decode)
    : name{std::move(fileName)}, digest{fileDigest}, decode_{std::move(decode)} {}

const Image& Texture::image() const {
    if (!decode_) return image_;
    const std::scoped_lock lock{decoding_};
    if (image_.rgba.empty()) image_ = decode_();
    return image_;
}

std::shared_ptr<const Texture> derivedTexture(const std::shared_ptr<const Texture>& source, const std::string& recipe,
                                              const std::function<glm::vec4(const glm::vec4&)>& change) {
    const auto derive = [source, change] {
        Image image = source->image();
        for (std::size_t i = 0; i < image.rgba.size(); i += 4)
            storeTexel(&image.rgba[i], change(loadTexel(&image.rgba[i])));
        return image;
    };
    if (!source->isDeferred()) return std::make_shared<const Texture>(source->name, derive());
    return std::make_shared<const Texture>(source->name, source->digest ^ std::hash<std::string>{}(recipe), derive);
}

std::shared_ptr<const Texture>
combinedTexture(const Texture* first, const Texture* second,
                const std::function<glm::vec4(const glm::vec4&, const glm::vec4&)>& blend) {
    Image white{1, 1};
    white.rgba.assign(4, 255);
    const Image& a = first != nullptr ? first->image() : white;
    const Image& b = second != nullptr ? second->image() : white;
    const Image& larger = a.rgba.size() >= b.rgba.size() ? a : b;
    Image image{larger.width, larger.height};
    parallelFor(static_cast<std::size_t>(image.height), [&](std::size_t row) {
        const auto y = static_cast<int>(row);
        const auto nearest = [&](const Image& source, int x) {
            return loadTexel(source.pixel(x * source.width / image.width, y * source.height / image.height));
        };
        for (int x = 0; x < image.width; ++x) storeTexel(image.pixel(x, y), blend(nearest(a, x), nearest(b, x)));
    });
    const Texture* named = first != nullptr ? first : second;
    return std::make_shared<const Texture>(named != nullptr ? named->name : "", std::move(image));
}

bool holdsHeights(const TextureMap& map) {
    return map.texture->grey || !(map.normals || map.texture->resemblesNormalMap);
}

Coverage coverageOf(const TextureMaps& maps) {
    if (const auto& map = maps.opacity.texture) return map->alpha != Coverage::Opaque ? map->alpha : map->red;
    if (maps.alpha == TextureMaps::Alpha::Mask) return Coverage::Cutout;
    if (maps.alpha == TextureMaps::Alpha::Opaque || !maps.diffuse.texture) return Coverage::Opaque;
    const Coverage own = maps.diffuse.texture->alpha;
    return maps.alpha == TextureMaps::Alpha::Blend && own == Coverage::Cutout ? Coverage::Blended : own;
}

} // namespace shadelab
