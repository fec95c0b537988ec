#pragma once

#include <shadelab/render/gpu_resources.hpp>

#include <vector>

namespace shadelab::render {

/// Samples the curves that the window plots, with the same GLSL functions that light the picture. The samples run from
/// -90 to 90 degrees in steps of half a degree.
///
/// x and y are the diffuse and specular reflection towards that angle, of white light that comes from `lightAngle`
/// degrees. w is the light's spot factor at that angle. z is its attenuation at distances from 0 to `distance`.
std::vector<glm::vec4> sampleCurves(GpuResources& resources, const Scene& scene, const Material& material, Light light,
                                    double lightAngle, double distance);

} // namespace shadelab::render
