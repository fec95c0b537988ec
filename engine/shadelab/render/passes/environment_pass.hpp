#pragma once

#include <shadelab/render/environment/lobe_tables.hpp>
#include <shadelab/render/environment/radiance_texture.hpp>

namespace shadelab::render {

/// Prepares image-based lighting: it prefilters a new environment map, and fits lobes to the BRDF of each new material.
/// Rotating or dimming the environment needs neither.
class EnvironmentPass {
public:
    EnvironmentLighting render(const Frame& frame, GpuResources& resources);

    /// How many prefiltered maps and lobe tables have been made so far.
    [[nodiscard]] std::size_t made() const { return prefiltered_.made() + lobes_.made(); }

private:
    ResourceCache<Sky, bool, RadianceTexture> prefiltered_; ///< the format says whether the map is decoded from sRGB
    LobeTables lobes_;
};

} // namespace shadelab::render
