#include <shadelab/core/parallel.hpp>
#include <shadelab/scene/texture.hpp>

#include <cstdlib>

namespace shadelab {
namespace {

Coverage coverageOfChannel(const Image& image, std::size_t channel) {
    constexpr int transparentBelow = 16;
    constexpr int opaqueFrom = 240;
    std::size_t transparent = 0;
    std::size_t partial = 0;
    for (std::size_t i = channel; i < image.rgba.size(); i += 4) {
        transparent += image.rgba[i] < transparentBelow ? 1U : 0U;
        partial += image.rgba[i] >= transparentBelow && image.rgba[i] < opaqueFrom ? 1U : 0U;
    }
    if (transparent + partial == 0) return Coverage::Opaque;
    // A cut-out has partial values only along its outline, so it has few of them.
    return 2 * partial < transparent ? Coverage::Cutout : Coverage::Blended;
}

/// Guesses whether an image is a tangent-space normal map, from a sample of its texels.
bool looksLikeNormals(const Image& image) {
    constexpr std::size_t targetSamples = 10'007;
    constexpr double minNormalZ = -0.05; // a normal may dip only slightly below the surface
    constexpr double lengthTolerance = 0.2;
    constexpr double minUnitFraction = 0.6;
    constexpr double maxMeanTiltTangent = 1.2; // the mean normal is within about 50 degrees of +Z
    const std::size_t texels = image.rgba.size() / 4;
    glm::dvec3 sum{0};
    double sampleCount = 0;
    double unitCount = 0;
    for (std::size_t i = 0; i < texels; i += (texels / targetSamples) | 1U) {
        const glm::dvec3 color{image.rgba[4 * i], image.rgba[4 * i + 1], image.rgba[4 * i + 2]};
        if (color == glm::dvec3{0}) continue; // baking tools leave unused texels black
        const glm::dvec3 vector = color / 127.5 - 1.0;
        sum += vector;
        ++sampleCount;
        if (vector.z > minNormalZ && std::abs(glm::length(vector) - 1) < lengthTolerance) ++unitCount;
    }
    return unitCount > minUnitFraction * sampleCount && sum.z > glm::length(glm::dvec2{sum}) / maxMeanTiltTangent;
}

} // namespace

Texture::Texture(std::string fileName, Image pixels, TextureSource origin)
    : name{std::move(fileName)}, source{std::move(origin)}, alpha{coverageOfChannel(pixels, 3)},
      red{coverageOfChannel(pixels, 0)}, image_{std::move(pixels)} {
    const Image& image = image_;
    constexpr int maxBlackLevel = 1;
    std::size_t firstNonBlack = 0;
    while (firstNonBlack < image.rgba.size() && (firstNonBlack % 4 == 3 || image.rgba[firstNonBlack] <= maxBlackLevel))
        ++firstNonBlack;
    black = firstNonBlack == image.rgba.size();
    resemblesNormalMap = looksLikeNormals(image);
    digest = std::hash<std::string_view>{}({reinterpret_cast<const char*>(image.rgba.data()), image.rgba.size()});
    constexpr int jpegNoise = 8; // how far the channels of a grey texel may differ
    for (std::size_t i = 0; grey && i < image.rgba.size(); i += 4) {
        grey = std::abs(image.rgba[i] - image.rgba[i + 1]) <= jpegNoise &&
               std::abs(image.rgba[i] - image.rgba[i + 2]) <= jpegNoise;
    }
}

Texture::Texture(std::string fileName, std::size_t fileDigest, std::function<Image()> decode, TextureSource origin)
    : name{std::move(fileName)}, source{std::move(origin)}, digest{fileDigest}, decode_{std::move(decode)} {}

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
    const Texture* nameSource = first != nullptr ? first : second;
    return std::make_shared<const Texture>(nameSource != nullptr ? nameSource->name : "", std::move(image));
}

bool isHeightMap(const TextureMap& map) {
    return map.texture->grey || !(map.normals || map.texture->resemblesNormalMap);
}

Coverage coverageOf(const TextureMaps& maps) {
    if (const auto& map = maps.opacity.texture) return map->alpha != Coverage::Opaque ? map->alpha : map->red;
    if (maps.alpha == TextureMaps::Alpha::Mask) return Coverage::Cutout;
    if (maps.alpha == TextureMaps::Alpha::Opaque || !maps.diffuse.texture) return Coverage::Opaque;
    const Coverage diffuseCoverage = maps.diffuse.texture->alpha;
    return maps.alpha == TextureMaps::Alpha::Blend && diffuseCoverage == Coverage::Cutout ? Coverage::Blended
                                                                                          : diffuseCoverage;
}

} // namespace shadelab
