#include <shadelab/trace/lights/shadow_catcher.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::trace {
namespace {

constexpr Vec catcherNormal{0, 1, 0};

} // namespace

ShadowCatcher::ShadowCatcher(const World& world)
    : world_{world}, disc_{world.input().bounds},
      worldFromSky_{glm::transpose(skyFromWorld(world.input().environment))},
      hasGlass_{std::ranges::any_of(world.input().materials, [](const SurfaceMaterial& material) {
          return material.parameters.transmission > 0;
      })} {
    const Input& input = world.input();
    disc_.center -= world.bvh().origin();
    if (input.sky) sky_.emplace(*input.sky, needsSrgbDecoding(*input.sky, {.srgb = input.srgb}));
}

std::optional<SurfaceInteraction> ShadowCatcher::intersect(const Ray& ray) const {
    const double height = ray.origin.y - disc_.center.y;
    if (ray.direction.y >= 0 || height <= 0) return std::nullopt;
    SurfaceInteraction point{};
    point.position = ray.origin - height / ray.direction.y * ray.direction;
    point.geometricNormal = point.shadingNormal = catcherNormal;
    if (disc_.strengthAt(point.position) <= 0) return std::nullopt;
    return point;
}

// The disc shows no caustics, so the light that glass would bend goes straight on instead, less what is reflected and
// absorbed. Clear glass would otherwise cast as dark a shadow as stone.
Vec ShadowCatcher::transmittanceAlong(Ray ray, Sampler& sampler) const {
    constexpr int maxSurfaces = 32; // reflection has taken most of the light by then
    if (!hasGlass_) return Vec{world_.visibility(ray)};
    Vec transmittance{1};
    for (int i = 0; i < maxSurfaces && transmittance != Vec{0}; ++i) {
        const std::optional<SurfaceInteraction> surface = world_.intersect(ray, RayKind::Indirect, sampler);
        if (!surface) return transmittance;
        const Material& material = surface->material->parameters;
        const double cosine = std::abs(glm::dot(surface->shadingNormal, ray.direction));
        transmittance *= material.transmission * (1 - sl::slFresnelReflectance(cosine, 1 / material.ior));
        if (!surface->frontFace && !surface->thin) {
            transmittance *= sl::slTransmittance(material.absorption, surface->hit.distance);
        } else if (material.tinted) {
            transmittance *= surface->coefficients.kd;
        }
        const double remaining = ray.tMax - surface->hit.distance;
        ray = surface->spawnRayOnEitherSide(ray.direction);
        ray.tMax = remaining;
    }
    return Vec{0};
}

Vec ShadowCatcher::lightVisibility(const SurfaceInteraction& point, const AnalyticLight& light,
                                   Sampler& sampler) const {
    Ray ray = point.spawnRay(light.incidenceAt(point.position).l);
    if (light.type != LightType::Directional)
        ray.tMax = glm::distance(light.parameters.position, point.position) * (1 - shadowEpsilon);
    return transmittanceAlong(ray, sampler);
}

// The channels share their random numbers, so that the noise has little colour.
Vec ShadowCatcher::skyVisibility(const SurfaceInteraction& point, const glm::dvec2& u, Sampler& sampler) const {
    Vec visibility{1};
    for (int channel = 0; sky_ && channel < 3; ++channel) {
        if (sky_->irradiance()[channel] > 0)
            visibility[channel] =
                transmittanceAlong(point.spawnRay(worldFromSky_ * sky_->sample(channel, u)), sampler)[channel];
    }
    return visibility;
}

ShadowCatcher::Shadow ShadowCatcher::sample(const Ray& ray, std::span<const AnalyticLight> lights, int skySamples,
                                            Sampler& sampler) const {
    const std::optional<SurfaceInteraction> point = intersect(ray);
    if (!point) return {};
    const Input& input = world_.input();
    Vec total{0};
    Vec blocked{0};
    const auto add = [&](const Vec& irradiance, const Vec& visibility) {
        total += irradiance;
        blocked += irradiance * (1.0 - visibility);
    };
    const double share = 1.0 / skySamples;
    for (int i = 0; i < skySamples; ++i) {
        const glm::dvec2 u = sampler.get2D();
        if (sky_) add(share * input.environment.intensity * sky_->irradiance(), skyVisibility(*point, u, sampler));
        if (input.ambient == Vec{0}) continue;
        add(share * input.ambient,
            transmittanceAlong(point->spawnRay(sampleCosineHemisphere(catcherNormal, u)), sampler));
    }
    for (const AnalyticLight& light : lights) {
        const sl::SlIncidence incidence = light.incidenceAt(point->position);
        const double strength = incidence.attenuation * incidence.spot * glm::dot(catcherNormal, incidence.l);
        if (strength > 0) add(strength * light.parameters.diffuse, lightVisibility(*point, light, sampler));
    }
    blocked *= disc_.strengthAt(point->position);

    constexpr Vec luminance{0.2126, 0.7152, 0.0722}; // of Rec. 709
    constexpr double minIrradiance = 1e-30;          // where no light arrives, there is no shadow
    return {.factor = glm::clamp(1.0 - blocked / glm::max(total, minIrradiance), 0.0, 1.0),
            .alpha = glm::clamp(glm::dot(luminance, blocked) / glm::max(glm::dot(luminance, total), minIrradiance), 0.0,
                                1.0)};
}

} // namespace shadelab::trace
