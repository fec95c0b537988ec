#pragma once

#include <shadelab/scene/placement.hpp>

#include <span>
#include <string>

namespace shadelab::viewer {

/// An environment that has lit the scene by itself would wash a rig out, so the rig dims it to this.
inline constexpr double rigEnvironmentIntensity = 0.3;

/// Where a rig is set up: around the scene's box, and turned about the vertical axis to face the camera.
struct RigStage {
    Bounds bounds;
    glm::dmat3 worldFromStage{1}; ///< the stage's +Y is up, and its +Z is towards the camera
};

/// A ready set of lights.
struct LightRig {
    const char* label;
    const char* help;
    std::vector<Light> (*lights)(const RigStage& stage);
    bool needsFloor = false; ///< it switches the ground and the shadows on
};

std::span<const LightRig> lightRigs();

/// Replaces the scene's lights with the rig's. Returns a sentence on what else it changed, or an empty string.
std::string applyLightRig(Scene& scene, const LightRig& rig, const Viewpoint& view);

} // namespace shadelab::viewer
