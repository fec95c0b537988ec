#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

/// The look that today's models are made for: ggx under a sky alone, in linear light, with occlusion and a tone map.
/// A scene that has a sky keeps it.
void applyPbrPreset(Scene& scene);

/// Two panes: Blinn-Phong under the scene's lights, and that look.
void comparePbrWithBlinnPhong(Scene& scene);

} // namespace shadelab::viewer
