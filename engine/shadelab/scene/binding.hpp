#pragma once

#include <shadelab/scene/model.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Names the materials that the objects' models bring, and returns them by name. Where two differ under one name,
/// the later becomes `NAME (2)`.
std::map<std::string, ModelMaterial> nameModelMaterials(std::span<Object> objects);

/// The scene's materials as its models have them, before any edit.
std::map<std::string, ModelMaterial> modelMaterials(const Scene& scene);

/// Whether the model came from the file that the object names, by its importer.
bool isReadFor(const Model& model, const Object& object);

/// Whether its model is the one that its file, or its shape and segments, name.
bool holdsItsModel(const Object& object);

/// Builds the shapes whose keys have changed, and adds the models' materials that the scene does not have yet.
/// It reads no file.
void bindObjects(Scene& scene);

/// `bindObjects` after models have been replaced. A material that the old ones brought too, as `before` has it, becomes
/// the new one's with the scene's edits.
void rebindObjects(Scene& scene, std::map<std::string, ModelMaterial> before);

std::vector<std::string> materialNames(const Scene& scene);

/// The scene's name for the material that a slot of a part is drawn with.
const std::string& materialName(const Object& object, const Part& part, Index slot);

/// The message for a name that the scene does not have.
std::string unknownMaterial(const Scene& scene, const std::string& name);

} // namespace shadelab
