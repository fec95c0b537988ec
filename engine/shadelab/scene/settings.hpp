#pragma once

// Changing a scene by the names that users type.

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Applies `KEY=VALUE`. The index just past the last light, object or pane adds one.
void applySetting(Scene& scene, std::string_view assignment);

} // namespace shadelab
