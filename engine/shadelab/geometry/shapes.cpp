#include <shadelab/geometry/blobs.hpp>
#include <shadelab/geometry/shapes.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

namespace shadelab {
namespace {

struct SurfacePoint {
    glm::dvec3 position;
    glm::dvec3 normal;
};

/// The cosine and sine of an angle in revolutions. Multiples of 90 degrees are exact, so that seams and poles close.
glm::dvec2 onCircle(double revolutions) {
    constexpr double fullTurn = 2 * std::numbers::pi;
    const double angle = fullTurn * (revolutions - std::floor(revolutions));
    const glm::dvec2 point{std::cos(angle), std::sin(angle)};
    return 4 * revolutions == std::round(4 * revolutions) ? glm::round(point) : point;
}

/// The unit vector that points away from the Y axis at this longitude.
glm::dvec3 radialDirection(double revolutions) {
    const glm::dvec2 point = onCircle(revolutions);
    return {-point.y, 0, -point.x}; // the seam is at the back
}

/// Tessellates a parametric surface over the unit square into quads, which form a new smoothing group. Their front
/// faces point along cross(dP/du, dP/dv).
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
            for (std::size_t i = 0; i < 4; ++i) { // a quad with a collapsed edge, as at a pole, becomes a triangle
                const bool collapsed = mesh.positions.values[quad[i]] == mesh.positions.values[quad[(i + 1) % 4]];
                if (!collapsed) mesh.positions.indices.push_back(quad[i]);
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
        return SurfacePoint{radialDirection(u) * (y > 0 ? 1 - v : v) + glm::dvec3{0, y, 0}, {0, y, 0}};
    });
}

SurfacePoint spherePoint(double u, double v) {
    const glm::dvec2 latitude = onCircle((v - 0.5) / 2);
    const glm::dvec3 normal = radialDirection(u) * latitude.x + glm::dvec3{0, latitude.y, 0};
    return {normal, normal};
}

SurfacePoint cylinderPoint(double u, double v) {
    return {radialDirection(u) + glm::dvec3{0, 2 * v - 1, 0}, radialDirection(u)};
}

SurfacePoint conePoint(double u, double v) {
    return {radialDirection(u) * (1 - v) + glm::dvec3{0, 2 * v - 1, 0}, 2.0 * radialDirection(u) + glm::dvec3{0, 1, 0}};
}

SurfacePoint torusPoint(double u, double v) {
    constexpr double minorRadius = 0.4;
    const glm::dvec2 ring = onCircle(v);
    const glm::dvec3 normal = radialDirection(u) * ring.x + glm::dvec3{0, ring.y, 0};
    return {radialDirection(u) + minorRadius * normal, normal};
}

/// A tube around the (2, 3) torus knot, which is the trefoil.
SurfacePoint knotPoint(double u, double v) {
    constexpr double tubeRadius = 0.55;
    constexpr double outerRadius = 3; // of the centre line, which is scaled to a radius of 1
    const glm::dvec2 around = onCircle(2 * u + 0.25);
    const glm::dvec2 winding = onCircle(3 * u);
    const double radius = 2 + winding.x;
    const glm::dvec3 center{radius * around, winding.y};
    const glm::dvec3 tangent{2 * radius * glm::dvec2{-around.y, around.x} - 3 * winding.y * around, 3 * winding.x};
    const glm::dvec3 side = glm::normalize(glm::cross(tangent, center));
    const glm::dvec3 up = glm::normalize(glm::cross(side, tangent));
    const glm::dvec3 normal = onCircle(v).x * side + onCircle(v).y * up;
    return {(center + tubeRadius * normal) / outerRadius, normal};
}

} // namespace

int defaultSegments(Shape shape) {
    constexpr int curvedSegments = 48;
    return shape == Shape::Cube || shape == Shape::Plane ? 1 : curvedSegments;
}

Mesh makeShape(Shape shape, int segments) {
    Mesh mesh;
    const int slices = std::max(segments, 3);
    switch (shape) {
    case Shape::Sphere: addPatch(mesh, slices, std::max(slices / 2, 2), spherePoint); break;
    case Shape::Cube:
        for (const double sign : {1.0, -1.0}) {
            addSquare(mesh, segments, {sign, 0, 0}, {0, 0, -sign}, 0.5);
            addSquare(mesh, segments, {0, sign, 0}, {1, 0, 0}, 0.5);
            addSquare(mesh, segments, {0, 0, sign}, {sign, 0, 0}, 0.5);
        }
        break;
    case Shape::Plane: addSquare(mesh, segments, {0, 1, 0}, {1, 0, 0}, 0); break;
    case Shape::Cylinder:
        addPatch(mesh, slices, 1, cylinderPoint);
        addDisc(mesh, slices, -1);
        addDisc(mesh, slices, 1);
        break;
    case Shape::Cone:
        // The apex has a different normal in each column. Several rows confine the resulting artefacts to the top one.
        addPatch(mesh, slices, std::max(slices / 4, 1), conePoint);
        addDisc(mesh, slices, -1);
        break;
    case Shape::Torus: addPatch(mesh, slices, std::max(slices / 2, 3), torusPoint); break;
    case Shape::Knot: addPatch(mesh, 5 * slices, std::max(slices / 2, 3), knotPoint); break;
    case Shape::Blobs: return makeBlobs(slices);
    }
    mesh.smoothing = Smoothing::Numbers;
    mesh.normals.indices = mesh.uvs.indices = mesh.positions.indices;
    const std::vector<Index> welded = weld(mesh.positions.values);
    for (Index& index : mesh.positions.indices) index = welded[index];
    return mesh;
}

} // namespace shadelab
