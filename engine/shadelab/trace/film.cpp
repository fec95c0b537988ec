#include <shadelab/trace/film.hpp>

#include <algorithm>

namespace shadelab::trace {
namespace {

/// A sample is a firefly if it alone would add more than 1 / fireflyDivisor of white to the finished pixel.
constexpr double fireflyDivisor = 32;

/// Normals are stored in bytes, as multiples of 1 over this number.
constexpr double storedNormalScale = 100;

} // namespace

Film::Film(const glm::ivec2& resolution, int plannedSamples, double whitePoint)
    : mean_{FloatImage::blank(resolution)}, firstHits_(mean_.pixels.size()),
      excessByRow_(static_cast<std::size_t>(resolution.y)),
      fireflyThreshold_{whitePoint * std::max(plannedSamples / fireflyDivisor, 1.0)} {}

void Film::addSample(const glm::ivec2& pixel, const CameraSample& sample) {
    constexpr double minRatioToMean = 4; // in a pixel that is bright anyway, a bright sample is no outlier
    glm::vec4& mean = mean_.at(pixel.x, pixel.y);
    firstHits_[mean_.index(pixel.x, pixel.y)] = {sample.mesh, storedNormalScale * sample.normal};
    glm::vec4 radiance = sample.radiance;
    const float weight = 1 / static_cast<float>(passes_ + 1);
    const double indirect = maxComponent(sample.indirect);
    const double threshold = std::max(fireflyThreshold_, minRatioToMean * maxComponent(glm::vec3{mean}));
    if (indirect > threshold) {
        const glm::vec3 excess = sample.indirect * (1 - threshold / indirect);
        excessByRow_[static_cast<std::size_t>(pixel.y)].push_back({pixel.x, weight * excess});
        radiance -= glm::vec4{excess, 0};
    }
    mean += weight * (radiance - mean);
}

void Film::addSplat(const glm::dvec2& filmPosition, const Vec& radiance) {
    const bool inside = glm::all(glm::greaterThanEqual(filmPosition, glm::dvec2{0})) &&
                        glm::all(glm::lessThan(filmPosition, glm::dvec2{mean_.size}));
    if (!inside) return;
    if (splatSums_.empty()) splatSums_.assign(mean_.pixels.size(), Vec{0});
    const glm::ivec2 pixel = filmPosition;
    splatSums_[mean_.index(pixel.x, pixel.y)] += radiance;
}

void Film::spreadExcess(const glm::ivec2& pixel, const glm::vec3& radiance) {
    constexpr int radius = 3;               // a disk of 37 pixels, which hides a firefly but keeps the light local
    constexpr double minNormalCosine = 0.8; // keeps the light from crossing a crease
    constexpr auto minStoredDot = static_cast<float>(minNormalCosine * storedNormalScale * storedNormalScale);
    const FirstHit& center = firstHits_[mean_.index(pixel.x, pixel.y)];
    std::vector<std::size_t> receivers;
    for (int y = std::max(pixel.y - radius, 0); y <= std::min(pixel.y + radius, mean_.size.y - 1); ++y) {
        for (int x = std::max(pixel.x - radius, 0); x <= std::min(pixel.x + radius, mean_.size.x - 1); ++x) {
            if ((x - pixel.x) * (x - pixel.x) + (y - pixel.y) * (y - pixel.y) > radius * (radius + 1)) continue;
            const FirstHit& other = firstHits_[mean_.index(x, y)];
            const bool sameSurface =
                other.mesh == center.mesh && glm::dot(glm::vec3{center.normal}, glm::vec3{other.normal}) > minStoredDot;
            if (sameSurface || &other == &center) receivers.push_back(mean_.index(x, y));
        }
    }
    for (const std::size_t index : receivers)
        mean_.pixels[index] += glm::vec4{radiance / static_cast<float>(receivers.size()), 0};
}

void Film::finishPass() {
    for (int y = 0; y < mean_.size.y; ++y) {
        std::vector<Excess>& row = excessByRow_[static_cast<std::size_t>(y)];
        for (const Excess& excess : row) spreadExcess({excess.x, y}, excess.radiance);
        row.clear();
    }
    ++passes_;
    if (splatSums_.empty()) return;
    meanWithSplats_ = mean_;
    for (std::size_t i = 0; i < splatSums_.size(); ++i)
        meanWithSplats_.pixels[i] += glm::vec4{splatSums_[i] / static_cast<double>(passes_), 0};
}

} // namespace shadelab::trace
