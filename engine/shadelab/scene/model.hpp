#pragma once

#include <shadelab/core/file_watch.hpp>
#include <shadelab/geometry/geometry.hpp>
#include <shadelab/scene/camera.hpp>
#include <shadelab/scene/light.hpp>
#include <shadelab/scene/material.hpp>
#include <shadelab/scene/object.hpp>

#include <future>
#include <map>

namespace shadelab {

class Animation;

/// One instance of a mesh within a model.
struct Part {
    std::string name;
    std::shared_ptr<const Geometry> geometry;
    glm::dmat4 transform{1};
    std::vector<Index> materials; ///< for each of the mesh's slots, an index into the model's materials
    /// For each variant's name, the material that it gives the whole part. Null if no variant changes it.
    std::shared_ptr<const std::map<std::string, Index>> variants{};
};

struct ModelMaterial {
    std::string name;
    Material values;
    std::filesystem::path library; ///< the MTL file that defines it, if one does
    /// Its position among the objects of an FBX file or the materials of a glTF file. It is absent for a material that
    /// the reader made up for faces that have none.
    std::optional<std::size_t> indexInFile{};
};

/// A file name as a model spells it, and the folder that it is relative to. `findFile` resolves it.
struct FileReference {
    std::filesystem::path folder;
    std::string name;
};

/// The contents of a model file, or a built-in shape.
struct Model {
    std::vector<Part> parts; ///< posed as the file stores them
    std::vector<ModelMaterial> materials;
    std::vector<std::string> variants; ///< the names of its material variants
    std::vector<Light> lights;
    std::optional<Camera> camera;
    bool expectsOwnLights = false;            ///< other viewers would use its lights, so ignoring them causes a warning
    bool specifiesUpAxis = false;             ///< the file specifies its up axis, so `Object::up` is ignored
    std::shared_future<bool> backToBack;      ///< read it through `hasFacesBackToBack`
    std::vector<std::string> warnings;        ///< messages about content that could not be used
    std::vector<std::string> repairs;         ///< messages about content that was corrected while loading
    std::vector<std::filesystem::path> files; ///< every file that was read, or looked for and not found
    std::vector<FileReference> references;    ///< the textures that it names, drawn or not
    FileStamp stamp{};                        ///< the version of the model's own file that was read
    std::optional<std::pair<Shape, int>> shape; ///< the shape and segments that it was made from
    Object::Importer importer = Object::Importer::Auto;
    std::shared_ptr<const Animation> animation; ///< null unless it has clips, a skin or blend shapes
};

/// The material of a mesh that has none. It is glossy, so that the differences between shading modes are visible.
ModelMaterial defaultMaterial();

std::shared_ptr<const Model> shapeModel(Shape shape, int segments);

/// Throws if an element of the part's transform is not finite or exceeds the coordinate limit.
void checkTransform(const Part& part);

/// Throws unless the model is within the limits, and has valid transforms and material indices.
void checkModel(const Model& model);

std::size_t triangleCount(const Model& model);

} // namespace shadelab
