#pragma once

// Changing a scene by the names that users type.

#include <shadelab/scene/field.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The fields that a key such as `light.0.cutoff` or `material.*.shininess` stands for.
Fields findFields(Scene& scene, std::string_view key);

/// Applies `KEY=VALUE`. The index just past the last light, object or pane adds one.
void applySetting(Scene& scene, std::string_view assignment);

/// Sets shading and reflection from `SHADING:REFLECTION` or a short name.
void applyMode(RenderSettings& render, std::string_view mode);

/// The shortest name that `applyMode` takes for these settings.
std::string modeName(const RenderSettings& render);

/// The short names of the built-in modes.
std::vector<std::string> modeNames();

} // namespace shadelab
