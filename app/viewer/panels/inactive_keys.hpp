#pragma once

// Why a key cannot change a scene's picture now, and what would wake it. Each is empty for a key that can.

#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// The first material that a visible object has, or else the first of all. The scene must have one.
std::string firstVisibleMaterial(const Scene& scene);

std::string whyMaterialKeyIsInactive(const Scene& scene, const std::string& material, std::string_view key);
std::string whyLightKeyIsInactive(const Scene& scene, std::size_t light, std::string_view key);
std::string whyObjectKeyIsInactive(const Scene& scene, std::size_t object, std::string_view key);

std::string whyEnvironmentKeyIsInactive(const Scene& scene, std::string_view key);

/// For the keys of `render` and `light_model`.
std::string whySceneKeyIsInactive(const Scene& scene, std::string_view key);

/// Whether the pane sets a key such as `light.0.cutoff` for itself.
bool overrides(const Pane& pane, std::string_view key);

} // namespace shadelab::viewer
