#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// An object's mesh statistics. A mesh is counted once for each of its instances.
struct ObjectSummary {
    std::string name;
    std::size_t parts = 0;
    std::size_t vertices = 0;
    std::size_t faces = 0;
    std::size_t triangles = 0;
    std::size_t smoothingGroups = 0;
    std::map<std::string, std::size_t> normals; ///< the number of faces for each source of normals
    Bounds bounds;                              ///< of its vertices, in world space
};

/// The name of the object's file or shape.
std::string objectName(const Object& object);

ObjectSummary summarize(const Object& object);

} // namespace shadelab
