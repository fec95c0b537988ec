// Expectation-maximisation of a mixture of von Mises-Fisher distributions (Banerjee and others, 2005).

#include <shadelab/render/environment/lobe_fit.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

constexpr double leastSpread = 1e-6;

double massOf(const glm::dvec4& weight) {
    return std::abs(weight.r + weight.g + weight.b) / 3 + std::abs(weight.a);
}

struct Moments {
    glm::dvec4 weight{0};
    glm::dvec2 direction{0};
    double mass = 0;

    void add(const BrdfSample& sample, double share) {
        const double more = share * massOf(sample.weight);
        weight += share * glm::dvec4{sample.weight};
        direction += more * glm::dvec2{sample.toLight.x, sample.toLight.z};
        mass += more;
    }

    [[nodiscard]] Lobe lobe() const {
        return {std::atan2(direction.x, direction.y), std::clamp(1 - glm::length(direction) / mass, leastSpread, 0.9),
                weight};
    }
};

struct Density {
    Density(const Lobe& lobe, double mass) : axis{std::sin(lobe.angle), std::cos(lobe.angle)} {
        const double length = 1 - lobe.spread;
        sharpness = length * (3 - length * length) / (1 - length * length);
        peak = mass * sharpness / (1 - std::exp(-2 * sharpness));
    }

    [[nodiscard]] double at(const glm::vec3& toLight) const {
        const auto power = static_cast<float>(sharpness * (glm::dot(axis, glm::dvec2{toLight.x, toLight.z}) - 1));
        return power < -40 ? 0 : peak * std::exp(power);
    }

    glm::dvec2 axis;
    double sharpness;
    double peak;
};

} // namespace

std::vector<Lobe> fitLobes(std::span<const BrdfSample> samples, std::size_t count, double mirrorAngle) {
    constexpr int rounds = 6;
    Moments all;
    for (const BrdfSample& sample : samples) all.add(sample, 1);
    if (all.mass == 0) return {count, Lobe{.spread = 1}};

    // The first starts as wide as the whole. The others start ever sharper, where a highlight would be.
    std::vector<Lobe> lobes{all.lobe()};
    while (lobes.size() < count)
        lobes.push_back({mirrorAngle, std::max(lobes.back().spread / 7, leastSpread), all.weight});
    std::vector<double> shares(count);
    for (int round = 0; round < rounds && count > 1; ++round) {
        std::vector<Density> densities;
        densities.reserve(count);
        for (const Lobe& lobe : lobes) densities.emplace_back(lobe, massOf(lobe.weight) / all.mass + 1e-9);
        std::vector<Moments> found(count);
        for (const BrdfSample& sample : samples) {
            double sum = 0;
            for (std::size_t i = 0; i < count; ++i)
                sum += shares[i] = densities[i].at(sample.toLight) + (i == 0 ? 1e-30 : 0);
            for (std::size_t i = 0; i < count; ++i) found[i].add(sample, shares[i] / sum);
        }
        for (std::size_t i = 0; i < count; ++i)
            lobes[i] = found[i].mass > 0 ? found[i].lobe() : Lobe{lobes[i].angle, lobes[i].spread};
    }
    return lobes;
}

} // namespace shadelab::render
