#include <shadelab/export/animation/palette.hpp>

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>
#include <span>
#include <utility>

namespace shadelab::quantize {
namespace {

struct WeightedColor {
    glm::dvec3 color;
    double weight;
};

struct Cluster {
    explicit Cluster(std::span<WeightedColor> colors) : members{colors} {
        double weight = 0;
        for (const WeightedColor& member : members) {
            mean += member.weight * member.color;
            weight += member.weight;
        }
        mean /= weight;
        for (const WeightedColor& member : members)
            squaredErrors += member.weight * (member.color - mean) * (member.color - mean);
    }

    [[nodiscard]] double error() const {
        return members.size() > 1 ? squaredErrors.r + squaredErrors.g + squaredErrors.b : 0;
    }

    std::span<WeightedColor> members;
    glm::dvec3 mean{0};
    glm::dvec3 squaredErrors{0};
};

/// A variant of median cut (Heckbert, 1982). The cluster with the greatest squared error is split at its mean, along
/// the channel in which it varies most, until there are enough.
std::vector<Cluster> clustersOf(std::span<WeightedColor> colors, std::size_t count) {
    std::vector<Cluster> clusters;
    if (!colors.empty()) clusters.emplace_back(colors);
    while (!clusters.empty() && clusters.size() < count) {
        Cluster& worst = *std::ranges::max_element(clusters, {}, &Cluster::error);
        if (worst.error() == 0) break;
        const int channel = std::ranges::max({0, 1, 2}, {}, [&](int c) { return worst.squaredErrors[c]; });
        const std::span<WeightedColor> upper = std::ranges::partition(
            worst.members, [&](const WeightedColor& member) { return member.color[channel] < worst.mean[channel]; });
        worst = Cluster{worst.members.first(worst.members.size() - upper.size())};
        clusters.emplace_back(upper);
    }
    return clusters;
}

} // namespace

Palette::Palette(std::vector<glm::ivec3> colors) : colors_{std::move(colors)} {
    std::ranges::stable_sort(colors_, {}, [](const glm::ivec3& color) { return color.g; });
}

// The search spreads out from the same green, and stops where green alone is farther away than the best match.
Palette::Match Palette::nearest(const glm::ivec3& color) const {
    const auto start =
        std::ranges::partition_point(colors_, [&](const glm::ivec3& entry) { return entry.g < color.g; }) -
        colors_.begin();
    Match best{0, INT_MAX};
    for (const int step : {1, -1}) {
        for (auto i = step > 0 ? start : start - 1; i >= 0 && i < std::ssize(colors_); i += step) {
            const glm::ivec3 offset = colors_[static_cast<std::size_t>(i)] - color;
            if (offset.g * offset.g >= best.squaredDistance) break;
            const int squaredDistance = offset.r * offset.r + offset.g * offset.g + offset.b * offset.b;
            if (squaredDistance < best.squaredDistance) best = {static_cast<std::uint8_t>(i), squaredDistance};
        }
    }
    return best;
}

void Histogram::addToBin(std::uint32_t color, const Bin& pixels) {
    Bin& bin = bins_[color & binMask_];
    bin.sum += pixels.sum;
    bin.count += pixels.count;
}

void Histogram::widenBins() {
    binMask_ &= (binMask_ << 1U) & 0xFEFEFEU; // each channel loses its lowest bit
    for (const auto& [color, bin] : std::exchange(bins_, {})) addToBin(color, bin);
}

void Histogram::add(const Image& picture) {
    constexpr std::size_t maxBins = 40'000; // enough that no channel ever has fewer than 5 bits
    constexpr std::size_t minFlatRun = 8;   // equal pixels in a row
    constexpr double minFlatShare = 0.01;
    const std::size_t count = picture.rgba.size() / 4;
    std::unordered_map<std::uint32_t, double> flatShares;
    for (std::size_t start = 0, run = 0; start < count; start += run) {
        const std::uint8_t* pixel = &picture.rgba[4 * start];
        run = 1;
        while (start + run < count && std::memcmp(pixel, pixel + 4 * run, 4) == 0) ++run;
        if (pixel[3] < minOpaqueAlpha) continue;
        const auto length = static_cast<double>(run);
        addToBin(packed(pixel), {length * glm::dvec3{pixel[0], pixel[1], pixel[2]}, length});
        if (bins_.size() > maxBins) widenBins();
        if (run >= minFlatRun) flatShares[packed(pixel)] += length / static_cast<double>(count);
    }
    for (const auto& [color, share] : flatShares) {
        if (share >= minFlatShare) flatShares_[color] = std::max(flatShares_[color], share);
    }
}

std::vector<glm::ivec3> Histogram::flatColors() const {
    constexpr std::size_t maxFlatColors = 16; // which leaves most of the palette to the shading
    std::vector<std::pair<std::uint32_t, double>> largest{flatShares_.begin(), flatShares_.end()};
    std::ranges::stable_sort(largest, std::greater{}, [](const auto& flat) { return flat.second; });
    std::vector<glm::ivec3> colors(std::min(largest.size(), maxFlatColors));
    for (std::size_t i = 0; i < colors.size(); ++i) colors[i] = unpacked(largest[i].first);
    return colors;
}

Palette Histogram::palette(std::size_t size) const {
    std::vector<glm::ivec3> colors = flatColors();
    std::vector<WeightedColor> rest;
    rest.reserve(bins_.size());
    // Sorting the bins makes the palette independent of the hash table's order.
    for (const auto& [key, bin] : std::map<std::uint32_t, Bin>{bins_.begin(), bins_.end()}) {
        const glm::dvec3 mean = bin.sum / bin.count;
        const bool isFlat = std::ranges::count(colors, glm::ivec3{glm::round(mean)}) != 0;
        // The square root keeps a large dull area from taking the colours that a small highlight needs.
        if (!isFlat) rest.push_back({mean, std::sqrt(bin.count)});
    }
    const std::vector<Cluster> clusters = clustersOf(rest, size - colors.size());
    colors.reserve(size);
    for (const Cluster& cluster : clusters) colors.emplace_back(glm::round(cluster.mean));
    if (colors.empty()) colors.emplace_back(0); // every pixel is transparent
    return Palette{std::move(colors)};
}

double Histogram::worstError(const Palette& palette) const {
    int worst = 0;
    for (const auto& [key, bin] : bins_)
        worst = std::max(worst, palette.nearest(glm::round(bin.sum / bin.count)).squaredDistance);
    return std::sqrt(worst);
}

} // namespace shadelab::quantize
