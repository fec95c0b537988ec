#include <shadelab/export/animation/dither.hpp>

#include <array>
#include <cmath>
#include <utility>

namespace shadelab::quantize {
namespace {

constexpr unsigned mixtureCacheBits = 18;

/// The 8 by 8 threshold matrix of Bayer (1973), with values from 0 to 63.
constexpr std::array<std::uint8_t, 64> bayerMatrix = [] {
    std::array<std::uint8_t, 64> matrix{};
    for (unsigned i = 0; i < matrix.size(); ++i) {
        const unsigned y = i / 8;
        const unsigned diagonal = (i % 8) ^ y;
        unsigned value = 0;
        for (unsigned bit = 0; bit < 3; ++bit) value = 4 * value + 2 * ((diagonal >> bit) & 1U) + ((y >> bit) & 1U);
        matrix[i] = static_cast<std::uint8_t>(value);
    }
    return matrix;
}();

} // namespace

Ditherer::Ditherer(Palette palette, double tolerance)
    : palette_{std::move(palette)}, tolerance_{tolerance}, cache_(std::size_t{1} << mixtureCacheBits) {}

// The second colour is looked for at the nearest one's mirror image about the wanted one, so that their errors cancel.
Ditherer::Mixture Ditherer::mixtureFor(std::uint32_t color) const {
    const glm::ivec3 wanted = unpacked(color);
    const Palette::Match match = palette_.nearest(wanted);
    const glm::ivec3 nearest = palette_.colors()[match.index];
    Mixture mixture{.color = color,
                    .nearest = match.index,
                    .other = palette_.nearest(2 * wanted - nearest).index,
                    .isMisfit = match.squaredDistance > tolerance_ * tolerance_};
    const glm::dvec3 step = palette_.colors()[mixture.other] - nearest;
    if (step == glm::dvec3{0}) return mixture;
    const double share = glm::dot(glm::dvec3{wanted - nearest}, step) / glm::dot(step, step);
    mixture.otherShare = static_cast<std::uint8_t>(std::lround(64 * glm::clamp(share, 0.0, 1.0)));
    return mixture;
}

const Ditherer::Mixture& Ditherer::cachedMixtureFor(std::uint32_t color) {
    constexpr std::uint32_t goldenRatio = 0x9E37'79B1; // Knuth's multiplicative hash
    Mixture& slot = cache_[(color * goldenRatio) >> (32 - mixtureCacheBits)];
    if (slot.color != color) slot = mixtureFor(color);
    return slot;
}

IndexedImage Ditherer::dither(const Image& picture) {
    IndexedImage result;
    result.indices.resize(picture.rgba.size() / 4, transparentIndex);
    const std::uint8_t* pixel = picture.rgba.data();
    std::uint8_t* index = result.indices.data();
    for (int y = 0; y < picture.height; ++y) {
        const std::uint8_t* thresholds = &bayerMatrix[8 * static_cast<std::size_t>(y % 8)];
        for (int x = 0; x < picture.width; ++x, pixel += 4, ++index) {
            if (pixel[3] < minOpaqueAlpha) continue;
            const Mixture& mixture = cachedMixtureFor(packed(pixel));
            *index = thresholds[x % 8] < mixture.otherShare ? mixture.other : mixture.nearest;
            if (mixture.isMisfit) ++result.misfits;
        }
    }
    return result;
}

} // namespace shadelab::quantize
