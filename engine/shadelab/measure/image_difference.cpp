#include <shadelab/core/fail.hpp>
#include <shadelab/measure/image_difference.hpp>

#include <glm/glm.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shadelab {
namespace {

int maxChannelDifference(const std::uint8_t* a, const std::uint8_t* b) {
    return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2]), std::abs(a[3] - b[3])});
}

void requireSameSize(const Image& a, const Image& b) {
    if (a.width != b.width || a.height != b.height)
        fail("the pictures differ in size: {}x{} and {}x{}", a.width, a.height, b.width, b.height);
}

} // namespace

std::optional<double> ImageDifference::psnr() const {
    return rmse > 0 ? std::optional{-20 * std::log10(rmse)} : std::nullopt;
}

std::size_t ImageDifference::countBeyond(int tolerance) const {
    return std::accumulate(pixels.begin() + std::clamp(tolerance + 1, 0, 256), pixels.end(), std::size_t{0});
}

double ImageDifference::fractionBeyond(int tolerance) const {
    return static_cast<double>(countBeyond(tolerance)) / static_cast<double>(countBeyond(-1));
}

ImageDifference compareImages(const Image& a, const Image& b) {
    requireSameSize(a, b);
    ImageDifference difference;
    std::int64_t squares = 0;
    for (std::size_t i = 0; i < a.rgba.size(); i += 4) {
        for (std::size_t c = i; c < i + 3; ++c)
            squares += std::int64_t{a.rgba[c] - b.rgba[c]} * (a.rgba[c] - b.rgba[c]);
        const int levels = maxChannelDifference(&a.rgba[i], &b.rgba[i]);
        ++difference.pixels.at(static_cast<std::size_t>(levels));
        difference.maxLevels = std::max(difference.maxLevels, levels);
    }
    difference.rmse = std::sqrt(static_cast<double>(squares) / (3.0 * a.width * a.height)) / 255;
    return difference;
}

std::array<std::uint8_t, 3> heatColor(double fraction) {
    constexpr std::array<glm::dvec3, 5> stops{
        {{8, 8, 14}, {84, 24, 120}, {196, 54, 86}, {250, 146, 26}, {252, 250, 190}}};
    const double position = std::clamp(fraction, 0.0, 1.0) * 4;
    const std::size_t below = std::min<std::size_t>(static_cast<std::size_t>(position), 3);
    const glm::u8vec3 color{glm::mix(stops.at(below), stops.at(below + 1), position - static_cast<double>(below))};
    return {color.r, color.g, color.b};
}

Image heatMap(const Image& a, const Image& b, int fullLevels) {
    requireSameSize(a, b);
    std::array<std::array<std::uint8_t, 3>, 256> colors{};
    for (std::size_t level = 0; level < colors.size(); ++level)
        colors.at(level) = heatColor(static_cast<double>(level) / std::max(fullLevels, 1));
    Image map{a.width, a.height};
    for (std::size_t i = 0; i < a.rgba.size(); i += 4) {
        std::ranges::copy(colors.at(static_cast<std::size_t>(maxChannelDifference(&a.rgba[i], &b.rgba[i]))),
                          &map.rgba[i]);
        map.rgba[i + 3] = 255;
    }
    return map;
}

} // namespace shadelab
