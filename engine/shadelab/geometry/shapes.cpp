#include <shadelab/geometry/blobs.hpp>
#include <shadelab/geometry/shapes.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace shadelab {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

struct SurfacePoint {
    glm::dvec3 position;
    glm::dvec3 normal;
};

/// Cosine and sine of a share of a full turn. Exact at the quarters, so that seams and poles close.
glm::dvec2 onCircle(double turns) {
    const double angle = fullTurn * (turns - std::floor(turns));
    const glm::dvec2 point{std::cos(angle), std::sin(angle)};
    return 4 * turns == std::round(4 * turns) ? glm::round(point) : point;
}

glm::dvec3 outwards(double turns) {
    const glm::dvec2 point = onCircle(turns);
    return {-point.y, 0, -point.x}; // the seam is at the back
}

/// Adds a grid of quads over the unit square as a smoothing group of its own. It faces along du x dv.
void addPatch(Mesh& mesh, int columns, int rows, const std::function<SurfacePoint(double, double)>& surface) {
    const auto base = static_cast<Index>(mesh.positions.values.size());
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const glm::dvec2 uv = glm::dvec2{column, row} / glm::dvec2{columns, rows};
            const SurfacePoint point = surface(uv.x, uv.y);
            mesh.positions.values.emplace_back(point.position);
            mesh.normals.values.emplace_back(glm::normalize(point.normal));
            mesh.uvs.values.emplace_back(uv);
        }
    }
    const Index group = mesh.faceGroups.empty() ? 1 : mesh.faceGroups.back() + 1;
    const auto stride = static_cast<Index>(columns + 1);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const Index a = base + static_cast<Index>(row) * stride + static_cast<Index>(column);
            const std::array<Index, 4> quad{a, a + 1, a + stride + 1, a + stride};
            for (std::size_t i = 0; i < 4; ++i) { // a quad that is pinched at a pole becomes a triangle
                const bool pinched = mesh.positions.values[quad[i]] == mesh.positions.values[quad[(i + 1) % 4]];
                if (!pinched) mesh.positions.indices.push_back(quad[i]);
            }
            mesh.faceStarts.push_back(static_cast<Index>(mesh.positions.indices.size()));
            mesh.faceGroups.push_back(group);
        }
    }
}

void addSquare(Mesh& mesh, int segments, const glm::dvec3& normal, const glm::dvec3& right, double offset) {
    const glm::dvec3 up = glm::cross(normal, right);
    addPatch(mesh, segments, segments, [&](double u, double v) {
        return SurfacePoint{offset * normal + (u - 0.5) * right + (v - 0.5) * up, normal};
    });
}

void addDisc(Mesh& mesh, int segments, double y) {
    addPatch(mesh, segments, 1, [y](double u, double v) {
        return SurfacePoint{outwards(u) * (y > 0 ? 1 - v : v) + glm::dvec3{0, y, 0}, {0, y, 0}};
    });
}

SurfacePoint spherePoint(double u, double v) {
    const glm::dvec2 latitude = onCircle((v - 0.5) / 2);
    const glm::dvec3 normal = outwards(u) * latitude.x + glm::dvec3{0, latitude.y, 0};
    return {normal, normal};
}

SurfacePoint cylinderPoint(double u, double v) {
    return {outwards(u) + glm::dvec3{0, 2 * v - 1, 0}, outwards(u)};
}

SurfacePoint conePoint(double u, double v) {
    return {outwards(u) * (1 - v) + glm::dvec3{0, 2 * v - 1, 0}, 2.0 * outwards(u) + glm::dvec3{0, 1, 0}};
}

SurfacePoint torusPoint(double u, double v) {
    const glm::dvec2 ring = onCircle(v);
    const glm::dvec3 normal = outwards(u) * ring.x + glm::dvec3{0, ring.y, 0};
    return {outwards(u) + 0.4 * normal, normal};
}

SurfacePoint knotPoint(double u, double v) {
    const glm::dvec2 around = onCircle(2 * u + 0.25);
    const glm::dvec2 winding = onCircle(3 * u);
    const double reach = 2 + winding.x;
    const glm::dvec3 middle{reach * around, winding.y};
    const glm::dvec3 tangent{2 * reach * glm::dvec2{-around.y, around.x} - 3 * winding.y * around, 3 * winding.x};
    const glm::dvec3 side = glm::normalize(glm::cross(tangent, middle));
    const glm::dvec3 up = glm::normalize(glm::cross(side, tangent));
    const glm::dvec3 normal = onCircle(v).x * side + onCircle(v).y * up;
    return {(middle + 0.55 * normal) / 3.0, normal};
}

} // namespace

int defaultSegments(Shape shape) {
    return shape == Shape::Cube || shape == Shape::Plane ? 1 : 48;
}

Mesh makeShape(Shape shape, int segments) {
    Mesh mesh;
    const int round = std::max(segments, 3);
    switch (shape) {
    case Shape::Sphere: addPatch(mesh, round, std::max(round / 2, 2), spherePoint); break;
    case Shape::Cube:
        for (const double sign : {1.0, -1.0}) {
            addSquare(mesh, segments, {sign, 0, 0}, {0, 0, -sign}, 0.5);
            addSquare(mesh, segments, {0, sign, 0}, {1, 0, 0}, 0.5);
            addSquare(mesh, segments, {0, 0, sign}, {sign, 0, 0}, 0.5);
        }
        break;
    case Shape::Plane: addSquare(mesh, segments, {0, 1, 0}, {1, 0, 0}, 0); break;
    case Shape::Cylinder:
        addPatch(mesh, round, 1, cylinderPoint);
        addDisc(mesh, round, -1);
        addDisc(mesh, round, 1);
        break;
    case Shape::Cone:
        addPatch(mesh, round, std::max(round / 4, 1), conePoint); // rings keep the tip's many normals to the tip
        addDisc(mesh, round, -1);
        break;
    case Shape::Torus: addPatch(mesh, round, std::max(round / 2, 3), torusPoint); break;
    case Shape::Knot: addPatch(mesh, 5 * round, std::max(round / 2, 3), knotPoint); break;
    case Shape::Blobs: return makeBlobs(round);
    }
    mesh.smoothing = Smoothing::Numbers;
    mesh.normals.indices = mesh.uvs.indices = mesh.positions.indices;
    const std::vector<Index> welded = weld(mesh.positions.values);
    for (Index& index : mesh.positions.indices) index = welded[index];
    return mesh;
}

} // namespace shadelab
