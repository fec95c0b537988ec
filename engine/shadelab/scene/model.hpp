#pragma once

#include <shadelab/geometry/geometry.hpp>
#include <shadelab/scene/camera.hpp>
#include <shadelab/scene/light.hpp>
#include <shadelab/scene/material.hpp>
#include <shadelab/scene/object.hpp>

#include <future>
#include <map>

namespace shadelab {

class Animation;

/// One placement of a mesh within a model.
struct Part {
    std::string name;
    std::shared_ptr<const Geometry> geometry;
    glm::dmat4 transform{1};
    std::vector<Index> materials; ///< for each of the mesh's slots, an index into the model's materials
    /// The material that each variant, by its name, gives the whole part. Null if no variant changes it.
    std::shared_ptr<const std::map<std::string, Index>> variants{};
};

struct ModelMaterial {
    std::string name;
    Material values;
    std::filesystem::path library; ///< the MTL file that defines it, if one does
};

/// A file as a model names it, for `findFile`.
struct FileReference {
    std::filesystem::path folder;
    std::string name;
};

/// What a model file holds, or a shape.
struct Model {
    std::vector<Part> parts; ///< posed as the file stores them
    std::vector<ModelMaterial> materials;
    std::vector<std::string> variants; ///< the names of its material variants
    std::vector<Light> lights;
    std::optional<Camera> camera;
    bool meantForItsLights = false; ///< its author's viewer would use them, so leaving them out earns a warning
    bool namesUpAxis = false;
    std::shared_future<bool> backToBack;        ///< read it through `hasFacesBackToBack`
    std::vector<std::string> warnings;          ///< what could not be used
    std::vector<std::string> repairs;           ///< what was taken other than as written
    std::vector<std::filesystem::path> files;   ///< all that were read, and those that were missed
    std::vector<FileReference> references;      ///< the textures that it names, drawn or not
    std::optional<std::pair<Shape, int>> shape; ///< the shape and segments that it was made from
    Object::Importer importer = Object::Importer::Auto;
    std::shared_ptr<const Animation> animation; ///< null unless it has clips
};

/// What a mesh with no material gets: glossy, so that it shows the shading modes apart.
ModelMaterial defaultMaterial();

std::shared_ptr<const Model> shapeModel(Shape shape, int segments);

/// Throws if it holds a number that is not finite, or is past the limit.
void checkTransform(const Part& part);

/// Throws unless the model is within the limits, and has sound transforms and material indices.
void checkModel(const Model& model);

std::size_t triangleCount(const Model& model);

} // namespace shadelab
