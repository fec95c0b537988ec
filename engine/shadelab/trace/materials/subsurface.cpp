#include <shadelab/trace/geometry/hit_iterator.hpp>
#include <shadelab/trace/materials/subsurface.hpp>

namespace shadelab::trace {
namespace {

/// Where the ray leaves the piece, as it is seen from outside. Other things that lie inside the piece do not bound it.
std::optional<Point> boundaryAlong(const World& world, const Ray& ray, const Hit& entry) {
    RayWalk walk{world, ray, RayWalk::Purpose::Path};
    while (const auto hit = walk.next()) {
        if (!world.areOfOnePiece(*hit, entry)) continue;
        LayerCursor fromOutside = walk.layer();
        fromOutside.step = -fromOutside.step;
        return world.pointAt(*hit, -ray.direction, fromOutside);
    }
    return std::nullopt;
}

} // namespace

// Van de Hulst's relation for a half space, solved for the albedo.
double scatteringAlbedo(double color) {
    const double a = glm::clamp(color, 0.0, 1.0);
    const double s = 4.09712 + 4.20863 * a - std::sqrt(9.59217 + 41.6808 * a + 17.7126 * a * a);
    return a == 1 ? 1 : std::max(1 - s * s, 0.0);
}

// One channel leads the walk, and each is weighed by how likely all three were to take it.
std::optional<Emergence> walkUnder(const World& world, const Point& entry, Sampler& sampler) {
    constexpr int mostSteps = 1024;
    const Vec& reach = entry.paint->coat.parameters.subsurface;
    const Vec density = 1.0 / glm::max(reach, std::max(1e-3 * largest(reach), 8 * entry.clearance));
    const Vec& color = entry.material.kd;
    const Vec albedo{scatteringAlbedo(color.r), scatteringAlbedo(color.g), scatteringAlbedo(color.b)};
    const int leader = static_cast<int>(3 * sampler.pair().x);
    Vec weight{1};
    Vec likelihood{1}; // its mean stays 1
    const auto note = [&](const Vec& chances) {
        likelihood *= chances;
        likelihood *= 3 / (likelihood.r + likelihood.g + likelihood.b);
    };
    Ray ray = entry.crossing(sampleCosine(-entry.face, sampler.pair()));
    for (int step = 0; step < mostSteps; ++step) {
        ray.end = -std::log(1 - sampler.any()) / density[leader];
        if (const auto exit = boundaryAlong(world, ray, entry.hit)) {
            note(glm::exp(-density * exit->hit.distance));
            return Emergence{*exit, weight * likelihood};
        }
        note(density * glm::exp(-density * ray.end));
        weight *= albedo;
        const double survival = std::min(4 * largest(weight * likelihood), 1.0);
        if (sampler.any() >= survival) return std::nullopt;
        weight /= survival;
        const double cosine = 1 - 2 * sampler.any();
        ray = {ray.origin + ray.end * ray.direction, directionAt(cosine, sampler.any())};
    }
    return Emergence{entry, weight * likelihood}; // so that no light is lost to the limit
}

} // namespace shadelab::trace
