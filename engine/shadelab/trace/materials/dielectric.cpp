#include <shadelab/trace/materials/dielectric.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <glsl_library.hpp>

#include <algorithm>

namespace shadelab::trace {

Vec MediumTracker::transmittanceTo(const SurfaceInteraction& surface) const {
    // A path that starts inside glass learns of its medium only when it hits the back of the surface.
    const Material& material = surface.material->parameters;
    const bool exitsGlass = material.transmission > 0 && !surface.frontFace && !surface.thin;
    const Material* medium = exitsGlass ? &material : medium_;
    return medium != nullptr ? sl::slTransmittance(medium->absorption, surface.hit.distance) : Vec{1};
}

DielectricSample MediumTracker::sampleDielectric(const SurfaceInteraction& surface, const Vec& direction,
                                                 Sampler& sampler) {
    struct Scattered {
        Vec direction;
        bool transmitted;
    };
    const Material& glass = surface.material->parameters;
    const Vec& geometricNormal = surface.geometricNormal;
    const double eta = surface.frontFace || surface.thin ? 1 / glass.ior : glass.ior;
    const double u = sampler.get2D().x;
    const auto scatterAt = [&](const Vec& normal) -> Scattered {
        const double fresnel = sl::slFresnelReflectance(std::max(-glm::dot(direction, normal), 1e-9), eta);
        const Vec reflected = glm::reflect(direction, normal);
        // A thin wall has two interfaces. The reflections between them sum to 2F / (1 + F).
        if (u < (surface.thin ? 2 * fresnel / (1 + fresnel) : fresnel)) return {reflected, false};
        if (!surface.thin) return {glm::refract(direction, normal, eta), true};
        // It does not bend light. If it is frosted, it transmits the mirror image of its reflection lobe.
        return {glass.frost > 0 ? glm::reflect(reflected, geometricNormal) : direction, true};
    };

    Vec normal = glm::dot(surface.shadingNormal, direction) < 0 ? surface.shadingNormal : geometricNormal;
    if (glass.frost > 0)
        normal = sampleGgxVisibleNormal(normal, -direction, glass.frost * glass.frost, sampler.get2D());
    Scattered scattered = scatterAt(normal);
    // A shading or microfacet normal can send the ray to the wrong side of the triangle. The geometric normal cannot.
    if ((scattered.transmitted ? -1 : 1) * glm::dot(scattered.direction, geometricNormal) <= 0)
        scattered = scatterAt(geometricNormal);
    if (scattered.direction == Vec{0})
        return {.ray = surface.spawnRayOnEitherSide(geometricNormal), .weight = Vec{0}, .etaScale = 1};

    const bool changesMedium = scattered.transmitted && !surface.thin;
    if (changesMedium) medium_ = surface.frontFace ? &glass : nullptr;
    const bool tinted = glass.tinted && scattered.transmitted && (surface.frontFace || surface.thin);
    return {.ray = surface.spawnRayOnEitherSide(glm::normalize(scattered.direction)),
            .weight = tinted ? surface.coefficients.kd : Vec{1},
            .etaScale = changesMedium ? eta * eta : 1};
}

} // namespace shadelab::trace
