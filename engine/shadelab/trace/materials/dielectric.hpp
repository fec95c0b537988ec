#pragma once

// Glass: the dielectric BSDF, and absorption in the medium behind it.

#include <shadelab/trace/geometry/surface_interaction.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

namespace shadelab::trace {

struct DielectricSample {
    Ray ray;
    Vec weight; ///< the factor for the path's throughput, without `etaScale`

    /// The squared ratio of the indices of refraction. It scales radiance, but not a photon's power (Veach, "Robust
    /// Monte Carlo Methods for Light Transport Simulation", 1997, chapter 5).
    double etaScale;
};

/// Follows one path into and out of glass. Media do not nest: the outside of every piece of glass is taken to be air.
class MediumTracker {
public:
    /// The Beer-Lambert transmittance along the segment of the path that ends at this surface.
    [[nodiscard]] Vec transmittanceTo(const SurfaceInteraction& surface) const;

    /// Reflects or refracts the ray, with the probabilities that the Fresnel equations give, and notes the medium that
    /// it continues in. Frosted glass does so at a GGX microfacet (Walter et al., "Microfacet Models for Refraction
    /// through Rough Surfaces", 2007), without the shadowing term.
    DielectricSample sampleDielectric(const SurfaceInteraction& surface, const Vec& direction, Sampler& sampler);

private:
    const Material* medium_ = nullptr; ///< null in air
};

} // namespace shadelab::trace
