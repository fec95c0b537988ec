#pragma once

// Random numbers, and the directions made of them.

#include <glm/glm.hpp>

#include <algorithm>
#include <cstdint>
#include <numbers>
#include <span>

namespace shadelab::trace {

using Vec = glm::dvec3;
inline constexpr double pi = std::numbers::pi;

inline double largest(const Vec& color) {
    return glm::max(std::abs(color.r), glm::max(std::abs(color.g), std::abs(color.b)));
}

/// Numbers on [0, 1) for one path. They hang only on the key and the path's index, so threads do not matter. Over the
/// indices, each pair is a scrambled Sobol sequence (Burley, "Practical Hash-based Owen Scrambling", 2020).
class Sampler {
public:
    Sampler(std::uint32_t key, std::uint32_t index)
        : key_{key}, reversedIndex_{reversed(index)}, state_{mixed(key ^ mixed(index))} {}

    /// Paths that have used different amounts of numbers fall into step again.
    void startBounce(int depth) { dimension_ = 64 * static_cast<std::uint32_t>(depth + 1); }

    glm::dvec2 pair() {
        const std::uint32_t seed = mixed(key_ + 0x9E3779B9U * ++dimension_);
        const std::uint32_t index = reversed(scrambled(reversedIndex_, seed));
        std::uint32_t second = index; // times Pascal's triangle, modulo 2
        second ^= (second >> 1U) & 0x55555555U;
        second ^= (second >> 2U) & 0x33333333U;
        second ^= (second >> 4U) & 0x0F0F0F0FU;
        second ^= (second >> 8U) & 0x00FF00FFU;
        second ^= second >> 16U;
        return 0x1p-32 * glm::dvec2{reversed(scrambled(index, seed * 0x2C1B3C6DU + 1)),
                                    reversed(scrambled(second, seed * 0x297A2D39U + 2))};
    }

    /// Plainly random, for choices that gain little from being spread evenly.
    double any() { return 0x1p-32 * mixed(state_ += 0x9E3779B9U); }

    static std::uint32_t mixed(std::uint32_t x) {
        x = (x ^ (x >> 16U)) * 0x7FEB352DU;
        x = (x ^ (x >> 15U)) * 0x846CA68BU;
        return x ^ (x >> 16U);
    }

private:
    static std::uint32_t reversed(std::uint32_t x) {
        x = (x >> 24U) | ((x >> 8U) & 0xFF00U) | ((x & 0xFF00U) << 8U) | (x << 24U);
        x = ((x >> 4U) & 0x0F0F0F0FU) | ((x & 0x0F0F0F0FU) << 4U);
        x = ((x >> 2U) & 0x33333333U) | ((x & 0x33333333U) << 2U);
        return ((x >> 1U) & 0x55555555U) | ((x & 0x55555555U) << 1U);
    }

    /// Each bit is flipped by a hash of those below it.
    static std::uint32_t scrambled(std::uint32_t x, std::uint32_t seed) {
        x ^= x * 0x3D20ADEAU;
        x = (x + seed) * ((seed >> 16U) | 1U);
        x ^= x * 0x05526C56U;
        return x ^ (x * 0x53A22864U);
    }

    std::uint32_t key_;
    std::uint32_t reversedIndex_;
    std::uint32_t state_;
    std::uint32_t dimension_ = 0;
};

/// Picks by running sums of weights, and stretches `u` to [0, 1) again within the item that it picked.
template <class Number>
std::size_t pick(std::span<const Number> sums, double& u) {
    const double place = std::min(u, 1 - 1e-12) * sums.back();
    const auto index = static_cast<std::size_t>(std::ranges::upper_bound(sums, place) - sums.begin());
    const double before = index > 0 ? sums[index - 1] : 0;
    u = (place - before) / (sums[index] - before);
    return index;
}

/// Three unit vectors at right angles, the last of which is given (Duff and others, 2017).
inline glm::dmat3 axesAround(const Vec& z) {
    const double sign = std::copysign(1.0, z.z);
    const double a = -1 / (sign + z.z);
    const double b = z.x * z.y * a;
    return {{1 + sign * z.x * z.x * a, sign * b, -sign * z.x}, {b, sign + z.y * z.y * a, -z.y}, z};
}

/// The direction with this cosine to +Z, a share of a turn round it.
inline Vec directionAt(double cosine, double turn) {
    const auto angle = static_cast<float>(2 * pi * turn);
    return {std::sqrt(std::max(1 - cosine * cosine, 0.0)) * glm::dvec2{std::cos(angle), std::sin(angle)}, cosine};
}

/// Its density is the cosine over pi.
inline Vec sampleCosine(const Vec& normal, const glm::dvec2& u) {
    return axesAround(normal) * directionAt(std::sqrt(1 - u.x), u.y);
}

/// One of the GGX facets that `v` sees (Dupuy and Benyoub, 2023).
inline Vec sampleFacet(const Vec& normal, const Vec& v, double roughness, const glm::dvec2& u) {
    const glm::dmat3 axes = axesAround(normal);
    const Vec squash{roughness, roughness, 1};
    const Vec view = glm::normalize(squash * (v * axes));
    return axes * glm::normalize(squash * (view + directionAt((1 - u.x) * (1 + view.z) - view.z, u.y)));
}

/// The power heuristic: the share of a sample that goes to the way it was found, when another way could find it too.
inline double shareOf(double density, double other) {
    return 1 / (1 + (other / density) * (other / density));
}

} // namespace shadelab::trace
