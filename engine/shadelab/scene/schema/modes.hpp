#pragma once

#include <shadelab/scene/render_settings.hpp>

#include <string>
#include <vector>

namespace shadelab {

/// Sets the shading method and the reflection model from `SHADING:REFLECTION`, a short name, a reflection file, or the
/// files of a shader program.
void applyMode(RenderSettings& render, std::string_view mode);

/// The shortest name that `applyMode` accepts for these settings.
std::string modeName(const RenderSettings& render);

/// The short names of the built-in modes.
std::vector<std::string> modeNames();

} // namespace shadelab
