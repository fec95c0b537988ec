#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// A classic material's colours are sRGB values, which would look pale if they were taken as linear. This converts
/// them, unless the material was imported with linear ones.
Material withLinearColors(Material material);

/// Does so for the materials that an object has just brought into a scene that is lit in linear space.
void linearizeColorsOfNewModel(Scene& scene, std::size_t object);

/// Whether one of the models' colours has been converted, and not edited since.
bool hasLinearizedModelColors(const Scene& scene);

/// Sets up physically based rendering: GGX, lit only by an environment map, in linear light, with ambient occlusion and
/// tone mapping. A scene that already has an environment map keeps it.
void applyPbrPreset(Scene& scene);

/// Applies that preset, and adds a pane that overrides it with Blinn-Phong under the scene's own lights.
void comparePbrWithBlinnPhong(Scene& scene);

/// Whether it is the Blinn-Phong pane of that comparison. It holds each material's colours as sRGB values.
bool isClassicPane(const Pane& pane);

/// Brings those values up to date after an edit of the material. It does nothing if there is no such pane.
void updateClassicPane(Scene& scene, const std::string& material);

} // namespace shadelab::viewer
