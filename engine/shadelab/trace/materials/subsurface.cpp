#include <shadelab/trace/geometry/hit_iterator.hpp>
#include <shadelab/trace/materials/subsurface.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::trace {
namespace {

/// The single-scattering albedo at which a half space has the given colour. This inverts van de Hulst's approximation
/// (Kulla and Conty, "Revisiting Physically Based Shading at Imageworks", 2017).
double singleScatteringAlbedo(double color) {
    const double a = glm::clamp(color, 0.0, 1.0);
    const double s = 4.09712 + 4.20863 * a - std::sqrt(9.59217 + 41.6808 * a + 17.7126 * a * a);
    return a == 1 ? 1 : std::max(1 - s * s, 0.0);
}

/// The extinction coefficient of each channel, which is the reciprocal of its mean free path.
Vec extinctionAt(const SurfaceInteraction& entry) {
    constexpr double minRelativePath = 1e-3; // of the longest channel's, so that a channel of 0 stays finite
    constexpr double minPathInEpsilons = 8;  // shorter steps would be lost in the offset of the ray's origin
    const Vec& meanFreePath = entry.material->parameters.subsurface;
    return 1.0 / glm::max(meanFreePath,
                          std::max(minRelativePath * maxComponent(meanFreePath), minPathInEpsilons * entry.rayEpsilon));
}

/// Where the ray leaves the object that the walk entered, as seen from outside. Other objects inside it are ignored.
std::optional<SurfaceInteraction> findExit(const World& world, const Ray& ray, const Hit& entry) {
    HitIterator hits{world, ray, RayKind::Indirect};
    while (const auto hit = hits.next()) {
        if (!world.areOnSameObject(*hit, entry)) continue;
        LayerCursor fromOutside = hits.layer();
        fromOutside.step = -fromOutside.step;
        return world.interactionAt(*hit, world.locate(*hit, -ray.direction), fromOutside);
    }
    return std::nullopt;
}

} // namespace

// Distances are sampled for one hero channel, and the three channels are combined with the balance heuristic (Wilkie et
// al., "Hero Wavelength Spectral Sampling", 2014).
std::optional<SubsurfaceExit> randomWalk(const World& world, const SurfaceInteraction& entry, Sampler& sampler) {
    constexpr int maxSteps = 1024;      // bounds the time spent in a dense medium that absorbs little
    constexpr double rouletteScale = 4; // Russian roulette spares a walk until its throughput falls below 1/4
    const Vec extinction = extinctionAt(entry);
    const Vec& color = entry.coefficients.kd;
    const Vec albedo{singleScatteringAlbedo(color.r), singleScatteringAlbedo(color.g), singleScatteringAlbedo(color.b)};
    const int hero = static_cast<int>(3 * sampler.get2D().x);
    Vec throughput{1};
    Vec misWeight{1}; // each channel's pdf for the walk so far, over the mean of the three
    const auto accumulatePdf = [&](const Vec& pdf) {
        misWeight *= pdf;
        misWeight *= 3 / (misWeight.r + misWeight.g + misWeight.b);
    };
    Ray ray = entry.spawnRayOnEitherSide(sampleCosineHemisphere(-entry.geometricNormal, sampler.get2D()));
    for (int step = 0; step < maxSteps; ++step) {
        ray.tMax = -std::log(1 - sampler.random1D()) / extinction[hero];
        if (const auto exit = findExit(world, ray, entry.hit)) {
            accumulatePdf(glm::exp(-extinction * exit->hit.distance));
            return SubsurfaceExit{*exit, throughput * misWeight};
        }
        accumulatePdf(extinction * glm::exp(-extinction * ray.tMax));
        throughput *= albedo;
        const double survival = std::min(rouletteScale * maxComponent(throughput * misWeight), 1.0);
        if (sampler.random1D() >= survival) return std::nullopt;
        throughput /= survival;
        const double cosTheta = 1 - 2 * sampler.random1D();
        ray = {.origin = ray.origin + ray.tMax * ray.direction,
               .direction = sphericalDirection(cosTheta, sampler.random1D())};
    }
    return SubsurfaceExit{entry, throughput * misWeight}; // leaving where it entered loses no energy
}

} // namespace shadelab::trace
