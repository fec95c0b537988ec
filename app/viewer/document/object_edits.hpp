#pragma once

// Adding, removing and replacing objects. Each edit keeps the rest of the scene as it looked: the other objects'
// materials, the lights, and the settings that name them. A new object is the scene's last.

#include <shadelab/scene/placement.hpp>

#include <string>

namespace shadelab::viewer {

/// Adds a shape with a material of its own, sized to the scene and standing beside it.
void addShape(Scene& scene, Shape shape, const Viewpoint& view);

/// Adds an object whose model is loaded. One of a very different size from the scene's is scaled by a power of ten.
void addModel(Scene& scene, Object object, const Viewpoint& view);

/// The copy stands beside the original, and shares its materials.
void duplicateObject(Scene& scene, std::size_t index, const Viewpoint& view);

void removeObject(Scene& scene, std::size_t index);

/// Puts a loaded model in an object's place. If it has another size or position, it is fitted to the old one's box, so
/// that the lights, the camera and the labels still suit it. Returns true if it was fitted.
bool replaceModel(Scene& scene, std::size_t index, Object object);

/// Draws the whole object with one of the scene's materials, or with its own if the name is empty.
void assignMaterial(Scene& scene, std::size_t index, const std::string& material);

/// Draws the whole object with a new material, which starts as a copy of its first.
void assignNewMaterial(Scene& scene, std::size_t index);

} // namespace shadelab::viewer
