#pragma once

#include <shadelab/scene/render_settings.hpp>

#include <string>
#include <vector>

namespace shadelab {

/// Sets shading and reflection from `SHADING:REFLECTION` or a short name.
void applyMode(RenderSettings& render, std::string_view mode);

/// The shortest name that `applyMode` takes for these settings.
std::string modeName(const RenderSettings& render);

/// The short names of the built-in modes.
std::vector<std::string> modeNames();

} // namespace shadelab
