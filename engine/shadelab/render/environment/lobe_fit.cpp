// Expectation-maximisation of a mixture of von Mises-Fisher distributions, after Banerjee et al., "Clustering on the
// Unit Hypersphere using von Mises-Fisher Distributions", 2005.

#include <shadelab/render/environment/lobe_fit.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

constexpr double minSpread = 1e-6; // sharper than the unfiltered environment map can show
constexpr double maxSpread = 0.9;  // at 1, a lobe would have no axis

double massOf(const glm::dvec4& weight) {
    return std::abs(weight.r + weight.g + weight.b) / 3 + std::abs(weight.a);
}

struct Moments {
    glm::dvec4 weight{0};
    glm::dvec2 direction{0};
    double mass = 0;

    void add(const BrdfSample& sample, double responsibility) {
        const double more = responsibility * massOf(sample.weight);
        weight += responsibility * glm::dvec4{sample.weight};
        direction += more * glm::dvec2{sample.toLight.x, sample.toLight.z};
        mass += more;
    }

    [[nodiscard]] Lobe lobe() const {
        return {.angle = std::atan2(direction.x, direction.y),
                .spread = std::clamp(1 - glm::length(direction) / mass, minSpread, maxSpread),
                .weight = weight};
    }
};

/// A lobe's pdf times its weight in the mixture.
struct LobePdf {
    LobePdf(const Lobe& lobe, double mass) : axis{std::sin(lobe.angle), std::cos(lobe.angle)} {
        const double length = 1 - lobe.spread;
        concentration = length * (3 - length * length) / (1 - length * length);
        peak = mass * concentration / (1 - std::exp(-2 * concentration));
    }

    [[nodiscard]] double at(const glm::vec3& toLight) const {
        const auto power = static_cast<float>(concentration * (glm::dot(axis, glm::dvec2{toLight.x, toLight.z}) - 1));
        constexpr float negligiblePower = -40; // most samples are this far from a sharp lobe, and skip the exponential
        return power < negligiblePower ? 0 : peak * std::exp(power);
    }

    glm::dvec2 axis;
    double concentration;
    double peak;
};

} // namespace

std::vector<Lobe> fitLobes(std::span<const BrdfSample> samples, std::size_t count, double mirrorAngle) {
    constexpr int iterations = 6; // few, because a table is fitted again at each step of a slider
    Moments all;
    for (const BrdfSample& sample : samples) all.add(sample, 1);
    if (all.mass == 0) return {count, Lobe{.spread = 1}};

    // The first lobe starts as wide as all the samples. The others start around the mirror direction, each narrower
    // than the last.
    constexpr double narrowing = 7; // about two layers of the prefiltered map
    std::vector<Lobe> lobes{all.lobe()};
    while (lobes.size() < count)
        lobes.push_back({.angle = mirrorAngle,
                         .spread = std::max(lobes.back().spread / narrowing, minSpread),
                         .weight = all.weight});
    std::vector<double> responsibilities(count);
    for (int iteration = 0; iteration < iterations && count > 1; ++iteration) {
        std::vector<LobePdf> pdfs;
        pdfs.reserve(count);
        for (const Lobe& lobe : lobes) pdfs.emplace_back(lobe, massOf(lobe.weight) / all.mass + 1e-9);
        std::vector<Moments> moments(count);
        for (const BrdfSample& sample : samples) {
            double sum = 0;
            for (std::size_t i = 0; i < count; ++i) {
                const double floor = i == 0 ? 1e-30 : 0; // the widest lobe takes a sample that none reaches
                responsibilities[i] = pdfs[i].at(sample.toLight) + floor;
                sum += responsibilities[i];
            }
            for (std::size_t i = 0; i < count; ++i) moments[i].add(sample, responsibilities[i] / sum);
        }
        for (std::size_t i = 0; i < count; ++i)
            lobes[i] =
                moments[i].mass > 0 ? moments[i].lobe() : Lobe{.angle = lobes[i].angle, .spread = lobes[i].spread};
    }
    return lobes;
}

} // namespace shadelab::render
