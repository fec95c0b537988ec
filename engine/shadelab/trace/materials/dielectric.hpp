#pragma once

#include <shadelab/trace/geometry/surface_interaction.hpp>

namespace shadelab::trace {

/// Follows one path in and out of glass. Glass within glass is taken to lie in air.
class GlassWalk {
public:
    /// What is left of the light over the stretch that ends at this point.
    [[nodiscard]] Vec keptUpTo(const Point& point) const;

    struct Event {
        Ray ray;
        Vec tint;
        double squeeze; ///< what the change of medium does to radiance, though not to a photon
    };

    /// Reflects or refracts, as often as Fresnel's equations say.
    Event meet(const Point& point, const Vec& direction, Sampler& sampler);

private:
    const Material* within_ = nullptr;
};

} // namespace shadelab::trace
