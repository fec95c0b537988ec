#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/lights/environment_map.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

namespace shadelab::trace {
namespace {

/// Decodes an sRGB image a part at a time, so that a large one can be cancelled.
FloatImage decodeInChunks(const FloatImage& image, const std::stop_token& stop) {
    constexpr std::size_t chunkSize = std::size_t{1} << 20U; // pixels; far more than the table that each call makes
    FloatImage result{.size = image.size};
    result.pixels.reserve(image.pixels.size());
    for (std::size_t first = 0; first < image.pixels.size(); first += chunkSize) {
        throwIfStopped(stop);
        const auto part = std::span{image.pixels}.subspan(first, std::min(chunkSize, image.pixels.size() - first));
        const FloatImage chunk =
            decoded({.size = {part.size(), 1}, .pixels = {part.begin(), part.end()}, .levels = image.levels});
        result.pixels.insert(result.pixels.end(), chunk.pixels.begin(), chunk.pixels.end());
    }
    return result;
}

/// The mean of R + G + B over a texel's area. Bilinear filtering mixes in its neighbours, with the weights 1, 6, 1.
float filteredBrightness(const FloatImage& map, int x, int y) {
    const auto brightness = [&](int column, int row) {
        const glm::vec4& texel = map.at((column + map.size.x) % map.size.x, std::clamp(row, 0, map.size.y - 1));
        return texel.r + texel.g + texel.b;
    };
    const auto alongRow = [&](int row) {
        return (brightness(x - 1, row) + 6 * brightness(x, row) + brightness(x + 1, row)) / 8;
    };
    return (alongRow(y - 1) + 6 * alongRow(y) + alongRow(y + 1)) / 8;
}

} // namespace

EnvironmentMap::EnvironmentMap(std::shared_ptr<const Sky> sky, bool decodeSrgb, const std::stop_token& stop)
    : sky_{std::move(sky)}, decodeSrgb_{decodeSrgb},
      decoded_{decodeSrgb ? decodeInChunks(sky_->image, stop) : FloatImage{}} {
    const FloatImage& map = image();
    const glm::ivec2 size = map.size;
    const auto sinTheta = [&](int y) { return std::sin(pi * (y + 0.5) / size.y); }; // a texel's relative solid angle

    // The first pass stores each texel's brightness, and the second turns those into CDFs in place.
    double totalBrightness = 0;
    double totalSolidAngle = 0;
    conditionalCdfs_.resize(map.pixels.size());
    for (int y = 0; y < size.y; ++y) {
        throwIfStopped(stop);
        double sum = 0;
        for (int x = 0; x < size.x; ++x) {
            const float brightness = filteredBrightness(map, x, y);
            conditionalCdfs_[map.index(x, y)] = brightness;
            sum += brightness;
        }
        totalBrightness += sinTheta(y) * sum;
        totalSolidAngle += sinTheta(y) * size.x;
    }
    constexpr double roundingMargin = 1.0001; // so that no texel of a uniform sky comes out above the mean
    const auto mean = static_cast<float>(roundingMargin * totalBrightness / totalSolidAngle);
    for (int y = 0; y < size.y; ++y) {
        throwIfStopped(stop);
        float sum = 0;
        for (float& entry : std::span{conditionalCdfs_}.subspan(map.index(0, y), static_cast<std::size_t>(size.x))) {
            sum += std::max(entry - mean, 0.0F);
            entry = sum;
        }
        appendToCdf(marginalCdf_, sinTheta(y) * sum);
    }
}

EnvironmentSample EnvironmentMap::lookUp(const glm::dvec2& uv, const Vec& direction) const {
    const FloatImage& map = image();
    const glm::dvec2 scaled = uv * glm::dvec2{map.size};
    const glm::ivec2 low = glm::ivec2{scaled + 0.5} - 1;
    const glm::vec2 t = scaled - 0.5 - glm::dvec2{low};
    const auto alongRow = [&](int y) {
        const glm::vec4* row = &map.at(0, std::clamp(y, 0, map.size.y - 1));
        return glm::mix(row[low.x < 0 ? map.size.x - 1 : low.x], row[low.x + 1 < map.size.x ? low.x + 1 : 0], t.x);
    };
    EnvironmentSample result{
        .direction = direction, .radiance = glm::mix(alongRow(low.y), alongRow(low.y + 1), t.y), .pdf = 0};

    const glm::ivec2 texel = glm::min(glm::ivec2{scaled}, map.size - 1);
    const float* cdf = &conditionalCdfs_[map.index(0, texel.y)];
    const double weight = cdf[texel.x] - (texel.x > 0 ? cdf[texel.x - 1] : 0);
    if (weight <= 0) return result;
    const auto y = static_cast<std::size_t>(texel.y);
    const double probability =
        weight / cdf[map.size.x - 1] * (marginalCdf_[y] - (y > 0 ? marginalCdf_[y - 1] : 0)) / marginalCdf_.back();
    // The Jacobian of the equirectangular mapping is 2 pi^2 sin(theta).
    const double sinTheta = std::sqrt(std::max(1 - direction.y * direction.y, 1e-12));
    result.pdf = probability * map.size.x * map.size.y / (2 * pi * pi * sinTheta);
    return result;
}

EnvironmentSample EnvironmentMap::sample(glm::dvec2 u) const {
    constexpr double inset = 1e-6; // keeps the point inside the chosen texel, whose pdf `lookUp` must find again
    const glm::ivec2 size = image().size;
    const auto width = static_cast<std::size_t>(size.x);
    const std::size_t y = sampleDiscrete<double>(marginalCdf_, u.y);
    const std::size_t x = sampleDiscrete(std::span{conditionalCdfs_}.subspan(y * width, width), u.x);
    const glm::dvec2 uv = (glm::dvec2{x, y} + glm::clamp(u, inset, 1 - inset)) / glm::dvec2{size};
    return lookUp(uv, skyDirection(uv));
}

EnvironmentSample EnvironmentMap::eval(const Vec& direction) const {
    return lookUp(skyUv(direction), direction);
}

} // namespace shadelab::trace
