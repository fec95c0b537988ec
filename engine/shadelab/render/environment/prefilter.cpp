#include <shadelab/core/parallel.hpp>
#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <algorithm>
#include <bit>
#include <numbers>

namespace shadelab::render {
namespace {

/// Under the kernel cos^exponent. Between two rows, its weights hang only on how far apart the columns are.
FloatImage convolved(const FloatImage& sky, double exponent) {
    const int width = sky.size.x;
    const double texel = std::numbers::pi / sky.size.y;
    const double leastCosine = std::pow(1e-4, 1 / exponent);
    FloatImage made = FloatImage::blank(sky.size);
    parallelFor(static_cast<std::size_t>(sky.size.y), [&](std::size_t row) {
        const double drop = (static_cast<double>(row) + 0.5) * texel;
        glm::vec4* sums = &made.at(0, static_cast<int>(row));
        double total = 0;
        for (int y = 0; y < sky.size.y; ++y) {
            const double other = (y + 0.5) * texel;
            const auto cosineAt = [&](int apart) {
                return std::cos(drop) * std::cos(other) + std::sin(drop) * std::sin(other) * std::cos(apart * texel);
            };
            const glm::vec4* source = &sky.at(0, y);
            const auto add = [&](int shift, float weight) {
                for (int x = 0; x < width - shift; ++x) sums[x] += weight * source[x + shift];
                for (int x = width - shift; x < width; ++x) sums[x] += weight * source[x + shift - width];
                total += weight;
            };
            for (int apart = 0; apart <= width / 2 && cosineAt(apart) > leastCosine; ++apart) {
                const auto weight = static_cast<float>(std::pow(cosineAt(apart), exponent) * std::sin(other));
                add(apart, weight);
                if (apart > 0 && apart < width / 2) add(width - apart, weight);
            }
        }
        for (int x = 0; x < width; ++x) sums[x] /= static_cast<float>(total);
    });
    return made;
}

} // namespace

double spreadOfLayer(int layer) {
    return std::pow(3.0, -1 - layer);
}

double layerOfSpread(double spread) {
    int layer = 0;
    while (layer < prefilteredLayers - 2 && spread < spreadOfLayer(layer + 1)) ++layer;
    return layer + std::clamp(1.5 * (1 - spread / spreadOfLayer(layer)), 0.0, 1.0);
}

std::vector<FloatImage> prefilteredEnvironment(const FloatImage& sky) {
    std::vector<FloatImage> layers(prefilteredLayers);
    layers.back() = resampledSky(sky, prefilteredLayerSize);
    FloatImage small = layers.back();
    for (int layer = prefilteredLayers - 2; layer >= 0; --layer) {
        // A wide kernel needs few texels. Shrinking the map and enlarging it again blur it too, which is taken off.
        const double spread = spreadOfLayer(layer);
        const auto width =
            static_cast<int>(std::clamp(std::bit_ceil(static_cast<unsigned>(8.8 / std::sqrt(spread))), 64U, 512U));
        if (width != small.size.x) small = resampledSky(small, {width, width / 2});
        const double left = spread - (layer > 0 ? std::pow(2 * std::numbers::pi / width, 2) / 3 : 0);
        layers[static_cast<std::size_t>(layer)] =
            resampledSky(left > 0.1 * spread ? convolved(small, 1 / left - 2) : small, prefilteredLayerSize);
    }
    return layers;
}

} // namespace shadelab::render
