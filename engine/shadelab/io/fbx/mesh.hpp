#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/texture.hpp>

#include <future>

namespace shadelab::fbx {

/// What some of a mesh's faces are drawn with, as indices among whatever is connected to the node that shows it.
struct Slot {
    Index material = 0;
    /// Version 6 gives textures to faces, not to materials. These are in the order of `mapRoles`.
    std::array<Index, firstPhysicalRole> textures{noIndex, noIndex, noIndex, noIndex, noIndex};

    auto operator<=>(const Slot&) const = default;
};

/// The names of the sets that a material's maps read as the first and second texture coordinates.
using UvSets = std::vector<std::string>;

/// Reads the polygons and layers of a record that has `Vertices`.
class MeshReader {
public:
    MeshReader(const Record& geometry, ModelBuilder& builder);

    /// Empty if the mesh has no faces.
    [[nodiscard]] const std::vector<Slot>& slots() const { return slots_; }

    /// Hands the mesh over, with the texture coordinates that each slot's material asks for.
    Mesh finish(std::span<const UvSets> wanted, bool normalMapped);

private:
    /// Where a face stands in the file's own count, which includes those that cannot be drawn.
    struct Source {
        Index polygon;
        Index corner;
    };

    [[nodiscard]] Index vertexAt(std::size_t corner) const;
    void readPolygons();
    [[nodiscard]] std::vector<Index> itemsOf(const Record& layer) const;
    template <class Vector>
    Attribute<Vector> readLayer(const Record& layer, std::vector<Vector> values, std::string_view indexName) const;
    void shareEqualValues(Attribute<glm::vec3>& attribute) const;
    [[nodiscard]] std::vector<Index> perFace(const Record& layer, std::string_view valuesName) const;
    void readSlots();
    void readFaceTextures();
    void readSmoothing();
    void readTangents();
    [[nodiscard]] Attribute<glm::vec2> readUvs(std::span<const UvSets> wanted, std::size_t which) const;
    void passOverTheRest() const;

    const Record& geometry_;
    ModelBuilder& builder_;
    std::future<std::vector<glm::vec3>> normals_;
    std::vector<std::int32_t> written_;
    std::vector<Source> sources_;
    std::vector<Slot> slots_;
    Mesh mesh_;
};

} // namespace shadelab::fbx
