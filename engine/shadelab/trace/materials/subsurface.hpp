#pragma once

#include <shadelab/trace/geometry/world.hpp>

namespace shadelab::trace {

/// The chance of outliving one scattering, with which a thick piece has this colour.
double scatteringAlbedo(double color);

/// Where light that went in at a point comes out again, seen from outside; and how much of it.
struct Emergence {
    Point point;
    Vec weight;
};

/// A random walk through the inside. Nothing if it is absorbed.
std::optional<Emergence> walkUnder(const World& world, const Point& entry, Sampler& sampler);

} // namespace shadelab::trace
