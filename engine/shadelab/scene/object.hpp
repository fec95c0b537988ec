#pragma once

#include <shadelab/geometry/normal_options.hpp>
#include <shadelab/geometry/shape.hpp>

#include <glm/glm.hpp>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace shadelab {

struct Model;

enum class Axis { PlusX, MinusX, PlusY, MinusY, PlusZ, MinusZ };

/// A model file or a shape, placed in world space. It is scaled, then rotated, and then translated.
struct Object {
    enum class Importer { Auto, Assimp };

    std::filesystem::path file;
    std::optional<Shape> shape;
    std::optional<int> segments;
    std::string material; ///< replaces the model's own materials, unless it is empty
    glm::dvec3 scale{1};
    glm::dvec3 rotate{0}; ///< degrees about the fixed X, Y and Z axes in turn
    glm::dvec3 translate{0};
    Axis up = Axis::PlusY; ///< the model's up axis, if its file does not specify one
    NormalOptions normals;

    /// `resolveScene` fills in these two. The model is immutable, and is shared by copies of the scene.
    std::shared_ptr<const Model> model;
    std::vector<std::string> materialNames; ///< the scene's name for each of the model's materials

    std::string clip{};           ///< an animation's name; empty for the first
    std::optional<double> time{}; ///< in seconds; if absent, the pose that the file stores
    bool visible = true;
    Importer importer = Importer::Auto;
    std::string variant{}; ///< the name of a glTF material variant; empty for the model's usual materials

    bool operator==(const Object&) const = default;
};

} // namespace shadelab
