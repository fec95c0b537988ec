#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// What an object is made of. Instances count each time they are placed.
struct ObjectSummary {
    std::string name;
    std::size_t parts = 0;
    std::size_t vertices = 0;
    std::size_t faces = 0;
    std::size_t triangles = 0;
    std::size_t smoothingGroups = 0;
    std::map<std::string, std::size_t> normals; ///< faces by the source of their normals
    Bounds bounds;                              ///< of its vertices, in the world
};

/// Its file's or shape's name.
std::string objectName(const Object& object);

ObjectSummary summarize(const Object& object);

} // namespace shadelab
