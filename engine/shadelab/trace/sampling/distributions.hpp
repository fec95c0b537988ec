#pragma once

// Functions that warp uniform samples to other distributions.

#include <shadelab/trace/math.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace shadelab::trace {

/// Adds an item to an unnormalised CDF, which holds the running sums of the items' weights.
inline void appendToCdf(std::vector<double>& cdf, double weight) {
    cdf.push_back((cdf.empty() ? 0 : cdf.back()) + weight);
}

/// Picks an index in proportion to its weight, by inverting an unnormalised CDF. `u` is remapped to [0, 1) within the
/// chosen item, so that the caller can use it again.
template <class Number>
std::size_t sampleDiscrete(std::span<const Number> cdf, double& u) {
    constexpr double oneMinusEpsilon = 1 - 1e-12; // keeps the search from running past the last item
    const double target = std::min(u, oneMinusEpsilon) * cdf.back();
    const auto index = static_cast<std::size_t>(std::ranges::upper_bound(cdf, target) - cdf.begin());
    const double before = index > 0 ? cdf[index - 1] : 0;
    u = (target - before) / (cdf[index] - before);
    return index;
}

/// A frame whose third column is the unit vector `z` (Duff et al., "Building an Orthonormal Basis, Revisited", 2017).
inline glm::dmat3 orthonormalBasis(const Vec& z) {
    const double sign = std::copysign(1.0, z.z);
    const double a = -1 / (sign + z.z);
    const double b = z.x * z.y * a;
    return {{1 + sign * z.x * z.x * a, sign * b, -sign * z.x}, {b, sign + z.y * z.y * a, -z.y}, z};
}

/// The unit vector at the polar angle theta from +Z. The azimuth is a fraction of a full turn.
inline Vec sphericalDirection(double cosTheta, double azimuth) {
    const auto phi = static_cast<float>(2 * pi * azimuth);
    return {std::sqrt(std::max(1 - cosTheta * cosTheta, 0.0)) * glm::dvec2{std::cos(phi), std::sin(phi)}, cosTheta};
}

/// A direction with the pdf cos(theta) / pi, by Malley's method: a uniform point on the disk, raised to the hemisphere.
inline Vec sampleCosineHemisphere(const Vec& normal, const glm::dvec2& u) {
    return orthonormalBasis(normal) * sphericalDirection(std::sqrt(1 - u.x), u.y);
}

/// A microfacet normal from the GGX distribution of the normals that are visible from `wo` (Dupuy and Benyoub,
/// "Sampling Visible GGX Normals with Spherical Caps", 2023).
inline Vec sampleGgxVisibleNormal(const Vec& normal, const Vec& wo, double alpha, const glm::dvec2& u) {
    const glm::dmat3 basis = orthonormalBasis(normal);
    const Vec stretch{alpha, alpha, 1};
    const Vec view = glm::normalize(stretch * (wo * basis));
    return basis * glm::normalize(stretch * (view + sphericalDirection((1 - u.x) * (1 + view.z) - view.z, u.y)));
}

/// The barycentric coordinates of a uniform point on a triangle. This mapping preserves the samples' stratification
/// (Heitz, "A Low-Distortion Map Between Triangle and Square", 2019).
inline glm::dvec2 sampleUniformTriangle(const glm::dvec2& u) {
    return u.y > u.x ? glm::dvec2{u.x / 2, u.y - u.x / 2} : glm::dvec2{u.x - u.y / 2, u.y / 2};
}

} // namespace shadelab::trace
