#include "support/checks.hpp"

#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/normals.hpp>
#include <shadelab/geometry/shapes.hpp>

#include <numbers>

namespace shadelab::tests {
namespace {

/// Three faces of a box's corner, facing +Z, +X and +Y. Each starts at the shared vertex, so their first corners are
/// 0, 3 and 6. The first has an area of 1, the second of 1/2, and the third of 1.
Mesh boxCorner() {
    return meshOf({{0, 0, 0}, {2, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {{0, 1, 2}, {0, 2, 3}, {0, 3, 1}});
}

Mesh grouped(Smoothing kind, std::vector<Index> groups) {
    Mesh mesh = boxCorner();
    mesh.smoothing = kind;
    mesh.faceGroups = std::move(groups);
    return mesh;
}

glm::dvec3 normalAt(const Mesh& mesh, Index corner, const NormalOptions& options = {}) {
    return cornerNormals(mesh, options).at(corner);
}

auto isAlong(const glm::dvec3& direction) {
    return isNear(glm::normalize(direction));
}

TEST(Normals, FacesOfOneGroupAreSmoothedAndOthersAreNot) {
    const Mesh mesh = grouped(Smoothing::Numbers, {1, 1, 2});
    EXPECT_THAT(normalAt(mesh, 0), isAlong({1, 0, 1}));
    EXPECT_THAT(normalAt(mesh, 6), isAlong({0, 1, 0}));
}

TEST(Normals, GroupZeroIsFaceted) {
    EXPECT_THAT(normalAt(grouped(Smoothing::Numbers, {0, 0, 0}), 0), isAlong({0, 0, 1}));
}

TEST(Normals, MasksThatShareABitAreSmoothedButNotTransitively) {
    const Mesh mesh = grouped(Smoothing::Masks, {1, 3, 2});
    EXPECT_THAT(normalAt(mesh, 0), isAlong({1, 0, 1}));
    EXPECT_THAT(normalAt(mesh, 3), isAlong({1, 1, 1}));
    EXPECT_THAT(normalAt(mesh, 6), isAlong({1, 1, 0}));
}

TEST(Normals, GroupsHoldAcrossMaterials) {
    Mesh mesh = grouped(Smoothing::Numbers, {1, 1, 1});
    mesh.faceSlots = {2, 1, 0};
    EXPECT_THAT(normalAt(mesh, 0), isAlong({1, 1, 1}));
}

TEST(Normals, AreaWeightingFavoursLargeFaces) {
    EXPECT_THAT(normalAt(boxCorner(), 0, {.source = NormalSource::Smooth, .weighting = Weighting::Area}),
                isAlong({1, 2, 2}));
}

TEST(Normals, OnlyAngleWeightingIgnoresHowAFaceIsCutUp) {
    const Mesh cut = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}}, {{0, 1, 4}, {0, 4, 2}, {0, 2, 3}});
    EXPECT_THAT(normalAt(cut, 0, {.source = NormalSource::Smooth}), isAlong({1, 0, 1}));
    EXPECT_THAT(normalAt(cut, 0, {.source = NormalSource::Smooth, .weighting = Weighting::Uniform}),
                isAlong({1, 0, 2}));
}

TEST(Normals, TheCreaseAngleJoinsVerticesByPosition) {
    const Mesh soup =
        meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {{0, 1, 2}, {3, 4, 5}});
    EXPECT_THAT(normalAt(soup, 0, {.creaseAngle = 91}), isAlong({1, 0, 1}));
    EXPECT_THAT(normalAt(soup, 0, {.creaseAngle = 90}), isAlong({0, 0, 1}));
}

TEST(Normals, AutoChoosesFaceByFace) {
    Mesh mesh = grouped(Smoothing::Numbers, {1, 1, 1});
    mesh.normals = {{{0, 0.6F, 0.8F}}, {0, 0, 0}};
    mesh.normals.indices.resize(9, noIndex);
    EXPECT_THAT(normalAt(mesh, 0), isAlong({0, 3, 4}));
    EXPECT_THAT(normalAt(mesh, 3), isAlong({1, 1, 1}));
    EXPECT_THAT(normalAt(mesh, 3, {.source = NormalSource::File}), isAlong({1, 0, 0}));
    EXPECT_THAT(normalAt(mesh, 0, {.source = NormalSource::Groups}), isAlong({1, 1, 1}));
    EXPECT_THAT(normalAt(mesh, 0, {.source = NormalSource::Faceted}), isAlong({0, 0, 1}));
}

TEST(Normals, GroupsReadsCreasesOffTheFilesNormalsIfItHasNone) {
    Mesh mesh = boxCorner();
    mesh.normals = {{{0, 0.6F, 0.8F}, {0, 1, 0}}, {0, 0, 0, 0, 0, 0, 1, 1, 1}};
    EXPECT_THAT(normalAt(mesh, 0, {.source = NormalSource::Groups}), isAlong({1, 0, 1}));
    EXPECT_THAT(normalAt(mesh, 6, {.source = NormalSource::Groups}), isAlong({0, 1, 0}));
}

TEST(Normals, AVertexInAHundredThousandFacesGetsTheirMean) {
    constexpr Index count = 100'000;
    std::vector<glm::dvec3> positions{{0, 0, 0.1}};
    std::vector<std::vector<Index>> faces;
    for (Index i = 0; i < count; ++i) {
        const double turn = 2 * std::numbers::pi * i / count;
        positions.emplace_back(std::cos(turn), std::sin(turn), 0);
        faces.push_back({0, 1 + i, 1 + (i + 1) % count});
    }
    EXPECT_THAT(normalAt(meshOf(positions, faces), 0), isNear({0, 0, 1}, 1e-4));
}

TEST(Edges, ACylinderHasTwoHardRims) {
    const Mesh mesh = makeShape(Shape::Cylinder, 12);
    const std::vector<Edge> edges = edgesOf(mesh, buildTriangles(mesh, {}));
    EXPECT_EQ(std::ranges::count(edges, true, &Edge::hard), 24);
}

} // namespace
} // namespace shadelab::tests
