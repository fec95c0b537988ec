#pragma once

// The bridge between the rasteriser's `Frame` and the ray tracer.

#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/probe.hpp>
#include <shadelab/trace/tracer.hpp>

namespace shadelab::render {

/// The frame's meshes, materials and lights as the tracer takes them. OpenGL is needed only to tabulate a user's own
/// reflection.
trace::Input traceInput(const Frame& frame, GpuResources& resources);

/// The scene with Phong shading, and with only the unshadowed direct light of its analytic lights.
Scene directLightOnly(Scene scene);

/// Completes a probe of that scene with the tracer's visibility, environment light and indirect light.
void addTracedLight(Probe& probe, const Scene& scene, const trace::Tracer::PixelProbe& traced);

} // namespace shadelab::render
