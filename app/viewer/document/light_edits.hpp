#pragma once

// Naming, adding and removing lights. The panes' settings and the lesson's slider keep naming the same lights.

#include <shadelab/scene/placement.hpp>

#include <array>
#include <string>

namespace shadelab::viewer {

inline constexpr std::array allLightTypes{LightType::Directional, LightType::Point, LightType::Spot};

/// "Directional", "Point" or "Spot".
std::string lightTypeLabel(LightType type);
const char* lightTypeHelp(LightType type);

/// What the window calls a light: its name, or else Key, Fill or Rim for one of the default lights, or else its type
/// and index, such as "Spot 2".
std::string lightLabel(const Scene& scene, std::size_t index);

/// Gives `target` the names of the lights of `source`. Names do not affect the picture.
void copyLightNames(Scene& target, const Scene& source);

/// Adds a light that shines on the scene from the camera's side. Both return the new light's index.
std::size_t addLight(Scene& scene, LightType type, const Viewpoint& view);
std::size_t duplicateLight(Scene& scene, std::size_t index);

void removeLight(Scene& scene, std::size_t index);
void replaceLights(Scene& scene, std::vector<Light> lights);

/// A white light `distance` scene radii from the centre of `bounds`, in the direction `toLight`, that shines at it.
Light lightAimedAt(const Bounds& bounds, LightType type, const glm::dvec3& toLight, double distance);

/// The light's own name, or Key, Fill or Rim for a default light. It is empty for any other.
std::string lightName(const Light& light);

/// Replaces the lights with those in the models' files. Throws if they hold none.
void takeLightsFromModels(Scene& scene);

/// Stores a default light's label as its name when it is edited, since further edits would make it unrecognisable.
void keepDefaultLightsLabel(const Light& before, Light& after);

/// Narrows a spot's inner cone if its cutoff has moved inside it.
void keepInnerConeInside(Light& light);

} // namespace shadelab::viewer
