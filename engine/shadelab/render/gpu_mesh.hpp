#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/gl/handles.hpp>
#include <shadelab/gl/program.hpp>
#include <shadelab/scene/render_settings.hpp>

#include <optional>

namespace shadelab::render {

/// The locations in shaders/scene/vertex.glsl.
enum AttributeLocation : GLuint {
    PositionLocation = 0,
    NormalLocation = 1,
    UvLocation = 2,
    ColorLocation = 3,
    ShadingPointsLocation = 4,
    InstanceLocation = 5, ///< two matrices, which take six locations
    SecondUvLocation = 11,
    AlphaLocation = 12,
    TangentLocation = 13
};

/// The vertex layout that a draw call needs. Either option gives each polygon vertices of its own.
struct MeshLayout {
    std::optional<FlatSource> flat; ///< Center or Average
    bool groupColors = false;

    bool operator==(const MeshLayout&) const = default;
};

/// A point at which the lighting equation is evaluated.
struct ShadingPoint {
    glm::vec3 position;
    glm::vec3 normal;
    glm::vec3 color;
};

/// A vertex as a shading point, in the mesh's space.
ShadingPoint shadingPointAt(const TriangleMesh& drawn, Index vertex);

/// Appends the points at which flat shading lights a face, in the mesh's space.
void appendShadingPoints(const Mesh& mesh, const TriangleMesh& drawn, Index face, FlatSource source,
                         std::vector<ShadingPoint>& points);

/// Vertex buffers, and the array object that ties them to their attributes.
class VertexArray {
public:
    VertexArray() { bind(); }

    void bind() const {
        glBindVertexArray(array_.name());
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.name()); // a culler may have bound its own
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
    void setIndices(const std::vector<Corners>& indices) const {
        gl::upload(indices_, GL_ELEMENT_ARRAY_BUFFER, indices);
    }

private:
    gl::VertexArray array_;
    gl::Buffer indices_;
    std::vector<gl::Buffer> buffers_;
};

/// A mesh's vertex and index buffers in one layout.
class GpuMesh {
public:
    GpuMesh(const Mesh& mesh, const TriangleMesh& drawn, const MeshLayout& layout);

    /// The indices of each primitive: 3 for triangles, 2 for lines and 1 for points.
    [[nodiscard]] std::size_t corners() const { return corners_; }

    /// Binds the vertex array, and gives the program the shading points if it is laid out for flat shading.
    void bind(const gl::Program& program) const;
    void bindVertexArray() const { vertices_.bind(); }
    /// Uploads the index buffer on first use, since a `Culler` brings its own. The mesh must be bound.
    void requireIndices(const TriangleMesh& drawn);

private:
    void upload(const TriangleMesh& drawn);
    void uploadShadingPoints(const Mesh& mesh, const TriangleMesh& separate, FlatSource source);

    VertexArray vertices_;
    std::size_t corners_;
    bool hasIndices_ = false;
    gl::Buffer shadingPoints_;
    std::optional<gl::Texture> shadingPointsTexture_;
};

} // namespace shadelab::render
