#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/gl/handles.hpp>
#include <shadelab/scene/render_settings.hpp>

#include <optional>

namespace shadelab::render {

/// The locations in shaders/scene/vertex.glsl.
enum AttributeLocation : GLuint {
    PositionLocation,
    NormalLocation,
    UvLocation,
    ColorLocation,
    ShadingPointsLocation,
    InstanceLocation,
    SecondUvLocation = InstanceLocation + 6,
    AlphaLocation,
    TangentLocation
};

/// How a mesh must be laid out. Either option gives each polygon vertices of its own.
struct MeshLayout {
    std::optional<FlatSource> flat; ///< Center or Average
    bool groupColors = false;

    bool operator==(const MeshLayout&) const = default;
};

/// A place where light is computed, in a mesh's own space.
struct ShadingPoint {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec3 color;
};

/// Appends the points that flat shading lights for a face.
void appendShadingPoints(const Mesh& mesh, const TriangleMesh& drawn, Index face, FlatSource source,
                         std::vector<ShadingPoint>& points);

/// Vertex buffers, and the array object that ties them to their attributes.
class VertexArray {
public:
    VertexArray() { bind(); }

    void bind() const {
        glBindVertexArray(array_.name());
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, triangles_.name()); // a draw may have borrowed its place
    }

    /// Does nothing if there are no values.
    template <class Vector>
    void add(AttributeLocation location, const std::vector<Vector>& values) {
        if (values.empty()) return;
        gl::upload(buffers_.emplace_back(), GL_ARRAY_BUFFER, values);
        glEnableVertexAttribArray(location);
        if constexpr (std::is_same_v<typename Vector::value_type, float>) {
            glVertexAttribPointer(location, Vector::length(), GL_FLOAT, GL_FALSE, 0, nullptr);
        } else {
            glVertexAttribIPointer(location, Vector::length(), GL_UNSIGNED_INT, 0, nullptr);
        }
    }

    template <class Corners>
    void addTriangles(const std::vector<Corners>& triangles) const {
        gl::upload(triangles_, GL_ELEMENT_ARRAY_BUFFER, triangles);
    }

private:
    gl::VertexArray array_;
    gl::Buffer triangles_;
    std::vector<gl::Buffer> buffers_;
};

class GpuMesh {
public:
    GpuMesh(const Mesh& mesh, const TriangleMesh& drawn, const MeshLayout& layout);

    /// How many indices a face is drawn with.
    [[nodiscard]] std::size_t corners() const { return corners_; }

    void bind() const;
    /// Uploads them on first use: a `Culler` may never need them all. It must be bound.
    void requireTriangles(const TriangleMesh& drawn);

private:
    void upload(const TriangleMesh& drawn);
    void uploadShadingPoints(const Mesh& mesh, const TriangleMesh& separate, FlatSource source);

    VertexArray vertices_;
    std::size_t corners_;
    bool hasTriangles_ = false;
    gl::Buffer shadingPoints_;
    std::optional<gl::Texture> shadingPointsTexture_;
};

} // namespace shadelab::render
