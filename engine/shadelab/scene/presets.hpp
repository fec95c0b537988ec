#pragma once

#include <shadelab/scene/material.hpp>

#include <string_view>
#include <vector>

namespace shadelab {

struct Preset {
    std::string_view name;
    Material material;
};

/// The classic materials, then the kinds of glass.
std::vector<Preset> materialPresets();

/// Applies a preset to a material, which keeps its maps, its back-face settings and its use of vertex colours.
Material withPreset(const Material& material, const Preset& preset);

} // namespace shadelab
