#pragma once

// Random-walk subsurface scattering (Chiang, Kutz and Burley, "Practical and Controllable Subsurface Scattering for
// Production Path Tracing", 2016).

#include <shadelab/trace/geometry/surface_interaction.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

#include <optional>

namespace shadelab::trace {

struct SubsurfaceExit {
    SurfaceInteraction surface; ///< as it is seen from outside
    Vec weight;                 ///< the factor for the path's throughput
};

/// Scatters isotropically through the object's interior until the path leaves it. Returns nothing if it is absorbed.
std::optional<SubsurfaceExit> randomWalk(const World& world, const SurfaceInteraction& entry, Sampler& sampler);

} // namespace shadelab::trace
