#pragma once

#include <shadelab/core/float_image.hpp>
#include <shadelab/render/environment/voxel_grid.hpp>
#include <shadelab/trace/lights/overhead_sky.hpp>

namespace shadelab::render {

/// The shadow that the environment casts on the ground, as a map of the square around the shadow catcher's disc. Its
/// columns run along +X and its rows along +Z. RGB is the blocked fraction of the sky's irradiance, and alpha is that
/// of uniform ambient light. Each texel casts the same shadow rays, so the map has no noise. There are four times
/// `raysPerChannel` of them.
FloatImage groundOcclusion(const VoxelGrid& voxels, const trace::OverheadSky& sky, const glm::dmat3& worldFromSky,
                           int raysPerChannel);

} // namespace shadelab::render
