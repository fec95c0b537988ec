#pragma once

// A model's materials are named in the order of the objects, so that the second of two different materials called
// `default` is `default (2)`. Changing the objects can therefore rename materials, and a saved scene is read back with
// the new names. These functions keep each surface's material, with its edits, through such a change.

#include <shadelab/scene/scene.hpp>

#include <string>

namespace shadelab::viewer {

/// Whether the materials that the scene itself defines are removed once they lose their last object.
enum class OrphanedMaterials { Remove, Keep };

/// Gives the scene these objects, which must have their models. An object that the scene already had must still have
/// its `materialNames`, and a new one must have none.
void setObjects(Scene& scene, std::vector<Object> objects, OrphanedMaterials orphans);

/// Adds a material that is called `name`, or `name 2` and so on if that is taken. Returns its name.
std::string addMaterial(Scene& scene, const std::string& name, const Material& material);

/// As much of a material as a scene file can define by itself, which excludes a model's own texture maps.
Material standaloneMaterial(const Scene& scene, const Material& material);

/// The material of the object's first part, or an empty string if it has no parts.
std::string firstMaterialOf(const Object& object);

} // namespace shadelab::viewer
