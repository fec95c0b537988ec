#pragma once

#include <shadelab/trace/film.hpp>
#include <shadelab/trace/lights/area_lights.hpp>
#include <shadelab/trace/lights/environment_map.hpp>
#include <shadelab/trace/lights/photon_map.hpp>
#include <shadelab/trace/materials/dielectric.hpp>

namespace shadelab::trace {

/// Everything that shines.
struct Sources {
    Sources(const World& world, std::shared_ptr<const SkyLight> skyLight);

    /// The sky and the ambient light along a direction in the world, and the density with which that is sampled.
    [[nodiscard]] SkyLight::Sample around(const Vec& direction) const;
    [[nodiscard]] SkyLight::Sample sampleAround(const glm::dvec2& u) const;

    const Input& input;
    std::vector<Lamp> lamps; ///< those that are on
    std::shared_ptr<const SkyLight> sky;
    glm::dmat3 skyFromWorld;
    Emitters emitters;
    Caustics caustics;
};

/// The share of a lamp that reaches a point unbent.
double visibilityOf(const World& world, const Lamp& lamp, const Point& point);

/// One estimate of the light that comes back along a ray from the eye.
Estimate followPath(const World& world, const Sources& sources, const Ray& ray, int bounces, Sampler& sampler);

} // namespace shadelab::trace
