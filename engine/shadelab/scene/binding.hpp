#pragma once

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Gives each material of the objects' models a name that is unique in the scene, fills in `Object::materialNames`, and
/// returns the materials by name. If two different materials have the same name, the later becomes `NAME (2)`.
std::map<std::string, ModelMaterial> nameModelMaterials(std::span<Object> objects);

/// The scene's materials as its models define them, before any edit.
std::map<std::string, ModelMaterial> modelMaterials(const Scene& scene);

/// Whether the model was loaded from the object's file with the object's importer.
bool isReadFor(const Model& model, const Object& object);

/// Whether the object's model is up to date with its file and importer, or with its shape and segments.
bool isModelUpToDate(const Object& object);

/// Builds the shapes whose keys have changed, and adds the models' materials that the scene does not have yet.
/// It reads no file.
void bindObjects(Scene& scene);

/// Like `bindObjects`, but for use after models have been replaced. `before` holds the old models' materials. A
/// material that is in both the old and the new models takes its new values, except for the keys that were edited in
/// the scene.
void rebindObjects(Scene& scene, std::map<std::string, ModelMaterial> before);

std::vector<std::string> materialNames(const Scene& scene);

/// The scene's name for the material that a slot of a part is drawn with.
const std::string& materialName(const Object& object, const Part& part, Index slot);

/// The error message for a material that the scene does not have.
std::string unknownMaterial(const Scene& scene, const std::string& name);

} // namespace shadelab
