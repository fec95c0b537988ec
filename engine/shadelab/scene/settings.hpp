#pragma once

// Edits a scene through the keys that users type.

#include <shadelab/core/api.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Applies `KEY=VALUE` as `--set` does: `light.0.cutoff=20`, `material.*.kd=1,0,0`. The index just past the last light,
/// object, pane or label adds one, and a light that is added by its `position` is a point light. After a key that names
/// a file or a shape, call `resolveScene`.
/// The scene is edited in place: references into it stay valid, except into a list that gains or loses an item.
/// Throws InputError, and then leaves the scene as it was.
SHADELAB_API void applySetting(Scene& scene, std::string_view assignment);

} // namespace shadelab
