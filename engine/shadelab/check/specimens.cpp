#include <shadelab/check/specimens.hpp>

#include <cmath>

namespace shadelab::check {
namespace {

struct SpecimenVertex {
    glm::dvec3 offset; ///< from `specimenCenter`
    glm::dvec3 normal;
    glm::dvec2 uv;
};

Specimen specimenOf(std::span<const SpecimenVertex> vertices, const std::vector<Index>& corners) {
    Mesh mesh;
    for (const SpecimenVertex& vertex : vertices) {
        mesh.positions.values.emplace_back(specimenCenter + vertex.offset);
        mesh.normals.values.emplace_back(vertex.normal);
        mesh.uvs.values.emplace_back(vertex.uv);
    }
    mesh.positions.indices = mesh.normals.indices = mesh.uvs.indices = corners;
    setTriangleFaces(mesh);
    return std::make_shared<const Geometry>(std::move(mesh));
}

struct Grid {
    std::vector<SpecimenVertex> vertices;
    std::vector<Index> corners;
};

/// `vertexAt` takes texture coordinates. A grid with poles leaves out the triangles that would have no area there.
template <class VertexAt>
Grid gridOf(Index columns, Index rows, bool hasPoles, const VertexAt& vertexAt) {
    Grid grid;
    for (Index row = 0; row <= rows; ++row) {
        for (Index column = 0; column <= columns; ++column)
            grid.vertices.push_back(vertexAt(glm::dvec2{column, row} / glm::dvec2{columns, rows}));
    }
    for (Index row = 0; row < rows; ++row) {
        for (Index column = 0; column < columns; ++column) {
            const Index low = row * (columns + 1) + column;
            const Index high = low + columns + 1;
            if (!hasPoles || row > 0) grid.corners.insert(grid.corners.end(), {low, low + 1, high + 1});
            if (!hasPoles || row + 1 < rows) grid.corners.insert(grid.corners.end(), {low, high + 1, high});
        }
    }
    return grid;
}

// The ball is tilted so that no normal lies exactly along an axis, where even a sound shader may divide zero by zero.
Grid ballGrid(int segments) {
    const glm::dvec3 north = glm::normalize(glm::dvec3{0.13, 1, 0.21});
    const auto count = static_cast<Index>(segments);
    return gridOf(count, count / 2, true, [&](const glm::dvec2& uv) {
        const glm::dvec3 normal = directionAround(north, 180 * (1 - uv.y), -360 * uv.x);
        return SpecimenVertex{ballRadius * normal, normal, uv};
    });
}

/// A vertex in the plane with this normal. The texture runs askew, so that no tangent lies in the plane of incidence.
SpecimenVertex vertexInPlane(const glm::dvec3& normal, double radius, double azimuth) {
    constexpr double skew = 30;
    constexpr glm::dvec2 centerUv{0.43, 0.57}; // off the lines of a procedural grid
    const double angle = glm::radians(azimuth + skew);
    return {radius * directionAround(normal, 90, azimuth), normal,
            centerUv + 0.4 * radius * glm::dvec2{std::sin(angle), std::cos(angle)}};
}

} // namespace

glm::dvec3 directionAround(const glm::dvec3& axis, double polar, double azimuth) {
    const glm::dvec3 up = glm::normalize(glm::cross(axis, glm::dvec3{1, 0, 0}));
    const glm::dvec3 right = glm::cross(up, axis);
    const double theta = glm::radians(polar);
    const double phi = glm::radians(azimuth);
    return std::cos(theta) * axis + std::sin(theta) * (std::cos(phi) * up + std::sin(phi) * right);
}

Specimen smoothBall(int segments) {
    const Grid grid = ballGrid(segments);
    return specimenOf(grid.vertices, grid.corners);
}

Specimen facetedBall() {
    constexpr int segments = 18;
    const Grid smooth = ballGrid(segments);
    Grid faceted;
    for (std::size_t first = 0; first < smooth.corners.size(); first += 3) {
        const auto corner = [&](std::size_t i) { return smooth.vertices[smooth.corners[first + i]]; };
        const glm::dvec3 normal =
            glm::normalize(glm::cross(corner(1).offset - corner(0).offset, corner(2).offset - corner(0).offset));
        for (std::size_t i = 0; i < 3; ++i) {
            faceted.corners.push_back(static_cast<Index>(faceted.vertices.size()));
            faceted.vertices.push_back({corner(i).offset, normal, corner(i).uv});
        }
    }
    return specimenOf(faceted.vertices, faceted.corners);
}

Specimen disc(const glm::dvec3& normal) {
    constexpr Index sides = 4;
    Grid fan;
    for (Index side = 0; side < sides; ++side) {
        fan.vertices.push_back(vertexInPlane(normal, ballRadius, -360.0 * side / sides));
        fan.corners.insert(fan.corners.end(), {side, (side + 1) % sides, sides});
    }
    fan.vertices.push_back(vertexInPlane(normal, 0, 0));
    return specimenOf(fan.vertices, fan.corners);
}

Specimen floorWithNormal(const glm::dvec3& normal) {
    constexpr Index cells = 32;
    constexpr glm::dvec2 size{1.1, 3};
    const Grid grid = gridOf(cells, cells, false, [&](const glm::dvec2& uv) {
        const glm::dvec2 along = size * (uv - 0.5);
        return SpecimenVertex{along.x * directionAround(normal, 90, 90) + along.y * directionAround(normal, 90, 0),
                              normal, uv};
    });
    return specimenOf(grid.vertices, grid.corners);
}

Specimen speck(const glm::dvec3& faceNormal, const std::array<glm::dvec3, 3>& cornerNormals) {
    constexpr double radius = 0.02;
    std::vector<SpecimenVertex> vertices;
    for (const glm::dvec3& normal : cornerNormals) {
        vertices.push_back(vertexInPlane(faceNormal, radius, -120 * static_cast<double>(vertices.size())));
        vertices.back().normal = normal;
    }
    return specimenOf(vertices, {0, 1, 2});
}

Specimen baked(const Specimen& specimen, const glm::dmat4& transform) {
    const glm::dmat3 forNormals = glm::transpose(glm::inverse(glm::dmat3{transform}));
    Mesh mesh = specimen->mesh();
    for (glm::vec3& position : mesh.positions.values) position = transform * glm::dvec4{position, 1};
    for (glm::vec3& normal : mesh.normals.values) normal = glm::normalize(forNormals * glm::dvec3{normal});
    return std::make_shared<const Geometry>(std::move(mesh));
}

} // namespace shadelab::check
