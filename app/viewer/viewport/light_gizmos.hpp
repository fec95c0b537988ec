#pragma once

#include "viewer/viewport/depth_map.hpp"
#include "viewer/viewport/light_handles.hpp"

#include <shadelab/scene/scene.hpp>

namespace shadelab::viewer {

enum class LightEmphasis {
    None,
    Selected,
    Handled, ///< one of its cutoffs is under the pointer, so even the hidden parts of its cone are hinted at
};

/// Draws the parts of a spot's cone and axis that no surface hides. With no depth map, all of it is drawn faintly.
void drawSpotCone(const LightGizmo& gizmo, const DepthMap* depth, LightEmphasis emphasis);

/// Draws the numbered disc of one of the scene's lights, with its caption and a directional light's rays.
void drawLightSource(const Scene& scene, std::size_t index, const LightGizmo& gizmo, const glm::vec2& place,
                     bool isSelected, bool isHot);

/// Draws the handle of a spot's aim or of a cutoff.
void drawSpotHandle(const LightHandle& handle, bool isHot);

} // namespace shadelab::viewer
