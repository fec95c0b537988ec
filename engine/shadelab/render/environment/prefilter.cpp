#include <shadelab/core/parallel.hpp>
#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <algorithm>
#include <bit>
#include <numbers>

namespace shadelab::render {
namespace {

/// Convolves an equirectangular map with the kernel cos^exponent. For a given pair of rows, a weight depends only on
/// the difference between the columns, so it is computed once for the whole row.
FloatImage convolved(const FloatImage& sky, double exponent) {
    const int width = sky.size.x;
    const double texel = std::numbers::pi / sky.size.y;
    constexpr double negligibleWeight = 1e-4; // the kernel is cut off where it falls below this
    const double minCosine = std::pow(negligibleWeight, 1 / exponent);
    FloatImage result = FloatImage::blank(sky.size);
    parallelFor(static_cast<std::size_t>(sky.size.y), [&](std::size_t row) {
        const double theta = (static_cast<double>(row) + 0.5) * texel;
        glm::vec4* sums = &result.at(0, static_cast<int>(row));
        double total = 0;
        for (int y = 0; y < sky.size.y; ++y) {
            const double sourceTheta = (y + 0.5) * texel;
            const auto cosineAt = [&](int columns) {
                return std::cos(theta) * std::cos(sourceTheta) +
                       std::sin(theta) * std::sin(sourceTheta) * std::cos(columns * texel);
            };
            const glm::vec4* source = &sky.at(0, y);
            const auto add = [&](int shift, float weight) {
                for (int x = 0; x < width - shift; ++x) sums[x] += weight * source[x + shift];
                for (int x = width - shift; x < width; ++x) sums[x] += weight * source[x + shift - width];
                total += weight;
            };
            for (int columns = 0; columns <= width / 2 && cosineAt(columns) > minCosine; ++columns) {
                const auto weight = static_cast<float>(std::pow(cosineAt(columns), exponent) * std::sin(sourceTheta));
                add(columns, weight);
                if (columns > 0 && columns < width / 2) add(width - columns, weight);
            }
        }
        for (int x = 0; x < width; ++x) sums[x] /= static_cast<float>(total);
    });
    return result;
}

} // namespace

double spreadOfLayer(int layer) {
    return std::pow(3.0, -1 - layer);
}

double layerOfSpread(double spread) {
    int layer = 0;
    while (layer < prefilteredLayers - 2 && spread < spreadOfLayer(layer + 1)) ++layer;
    // The next layer has a third of the spread, so a whole step towards it removes two thirds.
    return layer + std::clamp(1.5 * (1 - spread / spreadOfLayer(layer)), 0.0, 1.0);
}

std::vector<FloatImage> prefilteredEnvironment(const FloatImage& sky) {
    std::vector<FloatImage> layers(prefilteredLayers);
    layers.back() = resampledSky(sky, prefilteredLayerSize);
    FloatImage small = layers.back();
    for (int layer = prefilteredLayers - 2; layer >= 0; --layer) {
        // A wide kernel needs only a small map, with about 1.4 texels to its standard deviation.
        const double spread = spreadOfLayer(layer);
        constexpr double texelsPerTurn = 8.8; // 1.4 times 2 pi, for a standard deviation of one radian
        constexpr unsigned minWidth = 64;     // a smaller map would show its texels once it is enlarged
        constexpr unsigned maxWidth = 512;    // this bounds the cost of the convolution
        const auto width = static_cast<int>(
            std::clamp(std::bit_ceil(static_cast<unsigned>(texelsPerTurn / std::sqrt(spread))), minWidth, maxWidth));
        if (width != small.size.x) small = resampledSky(small, {width, width / 2});
        // Shrinking the map and enlarging it again also blur it, so the kernel supplies only the rest of the spread.
        // Their two tent filters each have a variance of a sixth of a texel squared.
        const double remaining = spread - (layer > 0 ? std::pow(2 * std::numbers::pi / width, 2) / 3 : 0);
        const bool needsKernel = remaining > 0.1 * spread; // a narrower kernel would hardly reach the next texel
        layers[static_cast<std::size_t>(layer)] =
            resampledSky(needsKernel ? convolved(small, 1 / remaining - 2) : small, prefilteredLayerSize);
    }
    return layers;
}

} // namespace shadelab::render
