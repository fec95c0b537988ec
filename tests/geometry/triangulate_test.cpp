#include "support/checks.hpp"

#include <shadelab/geometry/triangulate.hpp>

#include <numbers>
#include <numeric>

namespace shadelab::tests {
namespace {

Mesh polygonOf(const std::vector<glm::dvec3>& points) {
    std::vector<Index> face(points.size());
    std::iota(face.begin(), face.end(), 0);
    return meshOf(points, {face});
}

/// Triangles that overlap or stray outside cover more than the polygon does.
void expectExactCover(const Mesh& polygon) {
    std::vector<Index> corners;
    triangulate(polygon, 0, corners);
    ASSERT_EQ(corners.size(), 3 * (polygon.cornerCount() - 2));
    double area = 0;
    for (std::size_t i = 0; i < corners.size(); i += 3) {
        const auto at = [&](std::size_t k) { return glm::dvec3{polygon.positions.at(corners[i + k])}; };
        area += glm::length(glm::cross(at(1) - at(0), at(2) - at(0))) / 2;
    }
    EXPECT_NEAR(area, glm::length(areaVector(polygon, 0)), 1e-6 * area);
}

std::vector<glm::dvec3> star(Random& random, int count, double depth) {
    std::vector<glm::dvec3> points;
    for (int i = 0; i < count; ++i) {
        const double turn = 2 * std::numbers::pi * i / count;
        points.push_back(random.real(1 - depth, 1) * glm::dvec3{std::cos(turn), 0, std::sin(turn)});
    }
    return points;
}

TEST(Triangulate, AConvexPolygonBecomesAFan) {
    std::vector<Index> corners;
    triangulate(polygonOf({{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}), 0, corners);
    EXPECT_THAT(corners, ElementsAre(0, 1, 2, 0, 2, 3));
}

TEST(Triangulate, ConcavePolygonsAreCoveredExactly) {
    Random random{1};
    for (int count = 4; count < 60; ++count) expectExactCover(polygonOf(star(random, count, 0.9)));
}

TEST(Triangulate, AHoleJoinedByABridgeStaysOpen) {
    expectExactCover(polygonOf({{0, 0, 0},
                                {4, 0, 0},
                                {4, 4, 0},
                                {0, 4, 0},
                                {0, 0, 0},
                                {1, 1, 0},
                                {1, 3, 0},
                                {3, 3, 0},
                                {3, 1, 0},
                                {1, 1, 0}}));
}

TEST(Triangulate, AHundredThousandCorners) {
    Random random{2};
    expectExactCover(polygonOf(star(random, 100'000, 0.001)));
}

TEST(Triangulate, APolygonWithNoAreaStillGivesItsTriangles) {
    expectExactCover(polygonOf({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {1, 0, 0}, {1, 0, 0}}));
}

} // namespace
} // namespace shadelab::tests
