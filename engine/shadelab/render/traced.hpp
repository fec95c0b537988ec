#pragma once

// Between the renderer and the tracer.

#include <shadelab/render/draw_context.hpp>
#include <shadelab/render/probe.hpp>
#include <shadelab/trace/tracer.hpp>

namespace shadelab::render {

/// The frame's surfaces and lights. The context tabulates a user's own reflection.
trace::Input traceInput(const Frame& frame, DrawContext& context);

/// The scene with only the light that the tracer takes straight from the equation, and no shadows.
Scene directLightOnly(Scene scene);

/// Completes a probe of that scene with what the tracer finds.
void addTracedLight(Probe& probe, const Scene& scene, const trace::Tracer::PixelProbe& traced);

} // namespace shadelab::render
