#pragma once

// A key is inactive while changing it cannot affect the picture. The `why` functions return the reason and what would
// activate the key, or an empty string if it is active.

#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/field_editor.hpp"

#include <shadelab/scene/scene.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// What the visible meshes that use a material have.
struct MaterialUsage {
    bool any = false;       ///< there is such a mesh
    bool anyMapped = false; ///< one of them has texture coordinates
    bool allMapped = true;
    bool anyColored = false; ///< one of them has vertex colours
    bool allColored = true;
};

/// This visits every part of the scene, so it is worth keeping for all of a material's keys.
MaterialUsage usageOf(const Scene& scene, const std::string& material);

/// The first material that a visible object uses, or else the first of all. The scene must have a material.
std::string firstVisibleMaterial(const Scene& scene);

std::string whyMaterialKeyIsInactive(const Scene& scene, const std::string& material, const MaterialUsage& usage,
                                     std::string_view key);
std::string whyLightKeyIsInactive(const Scene& scene, std::size_t light, std::string_view key);
std::string whyObjectKeyIsInactive(const Scene& scene, std::size_t object, std::string_view key);
std::string whyEnvironmentKeyIsInactive(const Scene& scene, std::string_view key);

/// For the keys of `render` and `light_model`.
std::string whySceneKeyIsInactive(const Scene& scene, std::string_view key);

using InactiveKeyRule = std::function<std::string(const Scene&, std::string_view key)>;

/// Applies a rule to all panes: a key is inactive if each pane either overrides it or finds it so.
/// `prefix` is the start of the full key, such as `light.0.`.
InactiveReasons inactiveReasons(PaneSet& panes, const std::string& prefix, const InactiveKeyRule& rule);

} // namespace shadelab::viewer
