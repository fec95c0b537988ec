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

/// Values, and for each corner of the mesh the index of its value, or `noIndex`.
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
    Numbers, ///< equal numbers other than 0, as in OBJ
    Masks,   ///< masks that share a bit, as in 3ds Max
    Edges,   ///< each edge soft or hard, as in Maya
};

/// What the faces are drawn as. A point is a triangle whose corners are all one vertex, and a line is one whose last
/// two are, so that they are posed, coloured and probed as any face is.
enum class Primitive { Polygons, Lines, Points };

/// Polygons as a file gives them. A corner is one polygon's use of a vertex.
struct Mesh {
    glm::dvec3 origin{0}; ///< positions are relative to this, so that a far-away model keeps its detail
    Attribute<glm::vec3> positions;
    Attribute<glm::vec3> normals;
    Attribute<glm::vec4>
        tangents; ///< only for a normal map, at every corner; no two positions share one. w is the handedness
    Attribute<glm::vec2> uvs;
    Attribute<glm::vec2> secondUvs;
    Attribute<glm::vec3> colors;
    Attribute<glm::vec1> alphas;
    bool linearColors = false;        ///< else they are as they should be lit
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

/// Gives a mesh with no faces yet the triangles whose corners are in `positions.indices`.
void setTriangleFaces(Mesh& mesh);

/// Stores the positions that the mesh's corners already index, and chooses its origin.
void setPositions(Mesh& mesh, std::span<const glm::dvec3> positions);

/// The positions that faces use.
struct UsedPositions {
    Bounds bounds; ///< relative to the mesh's origin
    bool all = true;
};

UsedPositions usedPositions(const Mesh& mesh);

/// The face's normal times its area. Right for concave faces too.
glm::dvec3 areaVector(const Mesh& mesh, Index face);

/// Makes the normals unit long and detaches those that are zero or not finite. Returns how many corners lost theirs.
std::size_t dropBrokenNormals(Mesh& mesh);

/// Zeroes each position that is not finite and that no face uses, and removes the points that stand at one. Returns how
/// many there were.
std::size_t dropBrokenVertices(Mesh& mesh);

/// Copies each normal that several positions share, so that it can follow its own when the mesh is deformed.
void separateNormals(Mesh& mesh);

/// After that, the position that each of the mesh's normals, or tangents, belongs to.
template <class Value>
std::vector<Index> ownersOf(const Mesh& mesh, const Attribute<Value>& attribute) {
    std::vector<Index> owners(attribute.empty() ? 0 : attribute.values.size());
    for (std::size_t corner = 0; corner < attribute.indices.size(); ++corner) {
        if (const Index index = attribute.indices[corner]; index != noIndex)
            owners[index] = mesh.positions.indices[corner];
    }
    return owners;
}

/// Removes all the tangents if any is zero, missing or not finite, and then returns true.
bool dropBrokenTangents(Mesh& mesh);

/// Whether the file gives a normal for each corner of the face.
bool hasNormals(const Mesh& mesh, Index face);

/// For each position, the first position that is equal to it.
std::vector<Index> weld(std::span<const glm::vec3> positions);

/// Throws unless every size, index and coordinate is in range. All code past the importers relies on it.
void checkMesh(const Mesh& mesh);

} // namespace shadelab
