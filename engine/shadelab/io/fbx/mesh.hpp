#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/texture.hpp>

#include <future>

namespace shadelab::fbx {

/// A material slot of a mesh. Its indices refer to the materials and textures that are connected to the mesh's node.
struct Slot {
    Index material = 0;
    /// Version 6 assigns textures to faces, not to materials. These are in the order of `mapRoles`.
    std::array<Index, firstPbrRole> textures{noIndex, noIndex, noIndex, noIndex, noIndex};

    auto operator<=>(const Slot&) const = default;
};

/// The names of the UV sets that a material's maps use as their first and second texture coordinates.
using UvSets = std::vector<std::string>;

/// Reads the polygons and layers of a record that has `Vertices`.
class MeshReader {
public:
    MeshReader(const Record& geometry, ModelBuilder& builder);

    /// Empty if the mesh has no faces.
    [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }

    /// Reads the remaining layers and moves the mesh out, so call it only once. `wanted` has each slot's UV sets.
    Mesh finish(std::span<const UvSets> wanted, bool normalMapped);

private:
    /// A face's index and first corner in the file's numbering, which includes polygons of fewer than three corners.
    struct Source {
        Index polygon;
        Index corner;
    };

    [[nodiscard]] Index vertexAt(std::size_t corner) const;
    void readPolygons();
    [[nodiscard]] std::vector<Index> elementIndicesOf(const Record& layer) const;
    template <class Vector>
    Attribute<Vector> readLayer(const Record& layer, std::vector<Vector> values, std::string_view indexName) const;
    void weldEqualValues(Attribute<glm::vec3>& attribute) const;
    [[nodiscard]] std::vector<Index> perFace(const Record& layer, std::string_view valuesName) const;
    void readSlots();
    void readFaceTextures();
    void readSmoothing();
    void readTangents();
    [[nodiscard]] Attribute<glm::vec2> readUvs(std::span<const UvSets> wanted, std::size_t uvChannel) const;
    void reportUnsupported() const;

    const Record& geometry_;
    ModelBuilder& builder_;
    std::future<std::vector<glm::vec3>> normals_;
    std::vector<std::int32_t>
        polygonVertices_; ///< `PolygonVertexIndex`, where each polygon's last index is complemented
    std::vector<Source> sources_;
    std::vector<Slot> slots_;
    Mesh mesh_;
};

} // namespace shadelab::fbx
