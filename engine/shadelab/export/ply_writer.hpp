#pragma once

#include <shadelab/export/export.hpp>
#include <shadelab/geometry/mesh.hpp>

namespace shadelab {

/// A whole scene as one mesh in world space.
struct ColoredMesh {
    struct Vertex {
        glm::dvec3 position;
        glm::vec3 normal;
        glm::vec3 color; ///< as it is shown on a display; it is clamped when written
    };

    Primitive primitive = Primitive::Polygons;
    bool hasNormals = true;
    std::vector<Vertex> vertices;
    std::vector<Index> indices; ///< three for a triangle, and two for a line; points need none
};

/// The bytes of a binary PLY file.
std::string plyBytesOf(const ColoredMesh& mesh);

/// The visible triangles with their diffuse colours. A scene with no triangles gives its lines, or else its points.
ExportedFiles encodePly(const Scene& scene, const Path& path, const ExportOptions& options);

} // namespace shadelab
