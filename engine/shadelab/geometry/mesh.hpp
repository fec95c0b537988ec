#pragma once

#include <shadelab/geometry/bounds.hpp>

#include <glm/glm.hpp>
#include <glm/gtc/vec1.hpp>

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace shadelab {

using Index = std::uint32_t;
inline constexpr Index noIndex = std::numeric_limits<Index>::max();

/// An indexed vertex attribute. Each corner of the mesh has the index of its value, or `noIndex` if it has none.
template <class Value>
struct Attribute {
    std::vector<Value> values;
    std::vector<Index> indices; ///< empty if the mesh lacks the attribute

    [[nodiscard]] bool empty() const { return indices.empty(); }
    [[nodiscard]] Index indexAt(std::size_t corner) const { return empty() ? noIndex : indices[corner]; }
    [[nodiscard]] const Value& at(std::size_t corner) const { return values[indices[corner]]; }
};

/// How a file says which polygons are smoothed together.
enum class Smoothing {
    None,
    Numbers, ///< faces with the same non-zero group number, as in OBJ
    Masks,   ///< faces whose group masks share a bit, as in 3ds Max
    Edges,   ///< faces that share a soft edge, as in Maya
};

/// How the faces are drawn. Points and lines are stored as degenerate triangles, so that they are posed, coloured and
/// probed like any face: a point repeats one vertex three times, and a line repeats its second vertex.
enum class Primitive { Polygons, Lines, Points };

/// Polygons as a file gives them. A corner is one polygon's use of a vertex.
struct Mesh {
    glm::dvec3 origin{0}; ///< positions are relative to this, so that a distant model keeps its precision
    Attribute<glm::vec3> positions;
    Attribute<glm::vec3> normals;
    /// For normal mapping, with the handedness in w. If there are any, every corner has one, and no two positions
    /// share one.
    Attribute<glm::vec4> tangents;
    Attribute<glm::vec2> uvs;
    Attribute<glm::vec2> secondUvs;
    Attribute<glm::vec3> colors;
    Attribute<glm::vec1> alphas;
    bool linearColors = false;        ///< true if the colours are known to be linear; otherwise they are used as given
    std::vector<Index> faceStarts{0}; ///< each face's first corner, then the number of corners
    std::vector<Index> faceSlots;     ///< each face's material slot; empty if all use slot 0

    Primitive primitive = Primitive::Polygons;
    Smoothing smoothing = Smoothing::None;
    std::vector<Index> faceGroups;       ///< for Numbers and Masks
    std::vector<std::uint8_t> softEdges; ///< for Edges: whether the edge that leaves each corner is soft

    [[nodiscard]] Index faceCount() const { return static_cast<Index>(faceStarts.size() - 1); }
    [[nodiscard]] Index cornerCount() const { return faceStarts.back(); }
    [[nodiscard]] std::size_t triangleCount() const { return cornerCount() - std::size_t{2} * faceCount(); }
    [[nodiscard]] Index slotOf(Index face) const { return faceSlots.empty() ? 0 : faceSlots[face]; }

    [[nodiscard]] Index nextCorner(Index face, Index corner) const {
        return corner + 1 == faceStarts[face + 1] ? faceStarts[face] : corner + 1;
    }
    [[nodiscard]] Index previousCorner(Index face, Index corner) const {
        return (corner == faceStarts[face] ? faceStarts[face + 1] : corner) - 1;
    }
};

/// Makes a triangle of every three entries of `positions.indices`. The mesh must have no faces yet.
void setTriangleFaces(Mesh& mesh);

/// Chooses the mesh's origin, and stores the positions relative to it. `positions.indices` must be set already.
void setPositions(Mesh& mesh, std::span<const glm::dvec3> positions);

/// The positions that faces use.
struct UsedPositions {
    Bounds bounds;   ///< relative to the mesh's origin
    bool all = true; ///< whether every position is used
};

UsedPositions usedPositions(const Mesh& mesh);

/// The face's normal times its area. It is correct for concave faces too.
glm::dvec3 areaVector(const Mesh& mesh, Index face);

/// Normalises the normals, and detaches those that are zero or not finite. Returns how many corners lost theirs.
std::size_t dropBrokenNormals(Mesh& mesh);

/// Removes the point primitives whose positions are not finite, and then zeroes each non-finite position that no face
/// uses. Returns how many positions were zeroed.
std::size_t dropBrokenVertices(Mesh& mesh);

/// Duplicates each normal that several positions share, so that each copy can be deformed with its own position.
void separateNormals(Mesh& mesh);

/// The index of the position that each normal or tangent belongs to. Normals need `separateNormals` first.
template <class Value>
std::vector<Index> ownersOf(const Mesh& mesh, const Attribute<Value>& attribute) {
    std::vector<Index> owners(attribute.empty() ? 0 : attribute.values.size());
    for (std::size_t corner = 0; corner < attribute.indices.size(); ++corner) {
        if (const Index index = attribute.indices[corner]; index != noIndex)
            owners[index] = mesh.positions.indices[corner];
    }
    return owners;
}

/// Removes all the tangents if any is zero, missing or not finite. Returns whether it did.
bool dropBrokenTangents(Mesh& mesh);

/// Whether the file gives a normal for each corner of the face.
bool hasNormals(const Mesh& mesh, Index face);

/// For each position, the index of the first position that is equal to it.
std::vector<Index> weld(std::span<const glm::vec3> positions);

/// Throws unless every size, index and coordinate is in range. All code downstream of the importers relies on this.
void checkMesh(const Mesh& mesh);

} // namespace shadelab
