#include <shadelab/trace/lights/overhead_sky.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <cmath>
#include <span>

namespace shadelab::trace {
namespace {

/// A texel is then 0.7 degrees wide, which is about the width of the sun.
constexpr glm::ivec2 overheadMapSize{512, 256};

} // namespace

OverheadSky::OverheadSky(const Sky& sky, bool decodeSrgb)
    : map_{decodeSrgb ? resampledSky(decoded(sky.image), overheadMapSize) : resampledSky(sky.image, overheadMapSize)} {
    const auto sinSquaredAbove = [&](int row) { return std::pow(std::sin(pi * row / map_.size.y), 2); };
    for (int channel = 0; channel < 3; ++channel) {
        Distribution& distribution = channels_.at(static_cast<std::size_t>(channel));
        distribution.conditionalCdfs.reserve(map_.pixels.size() / 2);
        for (int y = 0; y < map_.size.y / 2; ++y) {
            double sum = 0;
            for (int x = 0; x < map_.size.x; ++x) {
                sum += map_.at(x, y)[channel];
                distribution.conditionalCdfs.push_back(sum);
            }
            // The cosine-weighted share of the hemisphere within an angle of the zenith is its squared sine.
            appendToCdf(distribution.marginalCdf, (sinSquaredAbove(y + 1) - sinSquaredAbove(y)) * sum / map_.size.x);
        }
        irradiance_[channel] = distribution.marginalCdf.back();
    }
}

Vec OverheadSky::sample(int channel, glm::dvec2 u) const {
    constexpr double inset = 1e-6; // keeps the direction inside the chosen texel, and so above the horizon
    const Distribution& distribution = channels_.at(static_cast<std::size_t>(channel));
    const auto width = static_cast<std::size_t>(map_.size.x);
    const std::size_t y = sampleDiscrete<double>(distribution.marginalCdf, u.y);
    const std::size_t x = sampleDiscrete(std::span{distribution.conditionalCdfs}.subspan(y * width, width), u.x);
    return skyDirection((glm::dvec2{x, y} + glm::clamp(u, inset, 1 - inset)) / glm::dvec2{map_.size});
}

Vec OverheadSky::relativePdf(const Vec& direction) const {
    const glm::ivec2 texel = glm::min(glm::ivec2{skyUv(direction) * glm::dvec2{map_.size}}, map_.size - 1);
    const Vec radiance = map_.at(texel.x, texel.y);
    Vec pdf{0};
    for (int channel = 0; channel < 3; ++channel) {
        if (irradiance_[channel] > 0) pdf[channel] = radiance[channel] / irradiance_[channel];
    }
    return pdf;
}

} // namespace shadelab::trace
