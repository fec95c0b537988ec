#pragma once

#include <shadelab/trace/film.hpp>
#include <shadelab/trace/geometry/world.hpp>
#include <shadelab/trace/lights/photon_map.hpp>
#include <shadelab/trace/lights/scene_lights.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

namespace shadelab::trace {

/// Estimates the radiance along a camera ray with one path, as pbrt's `Li` does. It draws every random number from
/// `sampler`, and changes nothing else.
CameraSample tracePath(const World& world, const SceneLights& lights, const PhotonMap& caustics, const Ray& ray,
                       int maxBounces, Sampler& sampler);

} // namespace shadelab::trace
