#include <shadelab/core/parallel.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/integrators/path.hpp>
#include <shadelab/trace/integrators/path_integrator.hpp>
#include <shadelab/trace/materials/bsdf.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>

namespace shadelab::trace {
namespace {

/// The albedo that the material is sure to have. kd is left out where a texture may darken it, or where it is unused.
double guaranteedAlbedo(const PreparedMaterial& material) {
    const Material& parameters = material.parameters;
    const bool ignoreKd = parameters.maps.diffuse.texture || parameters.transmission == 1 || parameters.unlit;
    return hemisphericalAlbedo(material) - (ignoreKd ? maxComponent(parameters.kd) : 0);
}

} // namespace

PathIntegrator::PathIntegrator(const Input& input, Cache& cache, const std::stop_token& stop)
    : input_{input}, world_{input, cache.bvhFor(input, stop), stop}, camera_{input, world_.bvh().origin()},
      lights_{world_, cache.environmentMapFor(input, stop), stop}, caustics_{world_, lights_.analytic(), stop} {}

Sampler PathIntegrator::samplerFor(const glm::ivec2& pixel, int sample) const {
    constexpr std::uint32_t salt = 0x68BC21EBU; // arbitrary; `mixBits` would leave a seed of 0 unchanged
    const std::uint32_t seed = mixBits(static_cast<std::uint32_t>(input_.settings.seed) + salt);
    return {mixBits(static_cast<std::uint32_t>(pixel.y * input_.resolution.x + pixel.x) ^ seed),
            static_cast<std::uint32_t>(sample)};
}

void PathIntegrator::renderPass(Film& film, const std::stop_token& stop) {
    const int pass = film.passes();
    caustics_.shoot(static_cast<std::uint32_t>(pass), stop);
    parallelFor(static_cast<std::size_t>(input_.resolution.y), [&](std::size_t row) {
        for (glm::ivec2 pixel{0, row}; pixel.x < input_.resolution.x; ++pixel.x) {
            throwIfStopped(stop);
            Sampler sampler = samplerFor(pixel, pass);
            const Ray ray = camera_.generateRay(glm::dvec2{pixel} + sampler.get2D());
            film.addSample(pixel, tracePath(world_, lights_, caustics_, ray, input_.settings.bounces, sampler));
        }
    });
}

PixelProbe PathIntegrator::probe(const glm::ivec2& pixel) {
    constexpr int photonPasses = 4; // a pass of photons costs far more than one pixel's paths, so they share a few
    const int count = input_.settings.samples;
    const Ray ray = camera_.generateRay(glm::dvec2{pixel} + 0.5);
    const auto contribution = [&](int sample, int maxBounces) {
        Sampler sampler = samplerFor(pixel, sample);
        return tracePath(world_, lights_, caustics_, ray, maxBounces, sampler).radiance / static_cast<double>(count);
    };
    PixelProbe result;
    for (int sample = 0; sample < count; ++sample) {
        if (sample % std::max(count / photonPasses, 1) == 0) caustics_.shoot(static_cast<std::uint32_t>(sample), {});
        result.direct += Vec{contribution(sample, 0)};
        const glm::dvec4 total = contribution(sample, input_.settings.bounces);
        result.total += Vec{total};
        result.coverage += total.a;
    }
    if (input_.environment.visible) result.skyRadiance = lights_.evalEnvironment(ray.direction).radiance;
    result.lightVisibility = lightVisibilityAt(pixel, ray);
    return result;
}

std::vector<double> PathIntegrator::lightVisibilityAt(const glm::ivec2& pixel, const Ray& ray) const {
    // A ray may pass through a partly opaque surface by chance, so the samples are tried until one hits.
    std::optional<SurfaceInteraction> surface;
    for (int sample = 0; sample < input_.settings.samples && !surface; ++sample) {
        Sampler sampler = samplerFor(pixel, sample);
        surface = world_.intersect(ray, RayKind::Camera, sampler);
    }
    const std::optional<ShadowCatcher>& catcher = lights_.catcher();
    const auto visibilityOf = [&](const AnalyticLight& light) -> double {
        if (surface) return light.visibilityFrom(*surface, world_);
        if (!catcher) return 0;
        const std::optional<SurfaceInteraction> ground = catcher->intersect(ray);
        Sampler sampler = samplerFor(pixel, 0);
        return ground ? maxComponent(catcher->lightVisibility(*ground, light, sampler)) : 1;
    };
    std::vector<double> visibility;
    for (const Light& light : input_.lights) {
        const AnalyticLight analytic{light, world_.bvh().origin()};
        visibility.push_back(light.enabled ? visibilityOf(analytic) : 0);
    }
    return visibility;
}

std::vector<std::string> PathIntegrator::warnings() const {
    constexpr double maxAlbedo = 1.02; // the albedo is a Monte Carlo estimate, whose error must not cause a warning
    std::vector<std::string> messages;
    bool anisotropic = false;
    bool coarse = false;
    for (const PreparedMaterial& material : world_.materials()) {
        if (const double albedo = guaranteedAlbedo(material); albedo > maxAlbedo) {
            messages.push_back(fmt::format("material '{}' reflects {:.0f}% of the light that it gets. The eye sees "
                                           "that, but other surfaces get no more than 100% from it",
                                           excerpt(material.name), 100 * albedo));
        }
        if (!material.table) continue;
        anisotropic = anisotropic || material.table->isAnisotropic();
        coarse = coarse || material.table->isCoarse();
    }
    if (anisotropic) {
        messages.emplace_back(
            "the reflection is anisotropic, and is traced as if it were the same all round the normal");
    }
    if (coarse) {
        messages.emplace_back("the reflection differs between so many materials that it is traced from coarser tables, "
                              "which blur its highlights a little");
    }
    return messages;
}

} // namespace shadelab::trace
