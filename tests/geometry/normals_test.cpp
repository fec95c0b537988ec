#include "support/checks.hpp"

#include <shadelab/geometry/edges.hpp>
#include <shadelab/geometry/face_weights.hpp>
#include <shadelab/geometry/normals.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/geometry/welder.hpp>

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

TEST(FaceWeights, AnglesAreThoseOfTheCLibrary) {
    Random random{1};
    for (int i = 0; i < 2000; ++i) {
        const glm::dvec3 squeeze{1, std::pow(10.0, -(i % 5)), 1};
        const Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, random.vector(-2, 2) * squeeze * squeeze.y}, {{0, 1, 2}});
        const glm::dvec3 tip = mesh.positions.at(2);
        const double height = std::hypot(tip.y, tip.z);
        const FaceWeights face{mesh, Weighting::Angle};
        EXPECT_NEAR(face.weights[0] / std::atan2(height, tip.x), 1, 3e-7);
        EXPECT_NEAR(face.weights[1] / std::atan2(height, 1 - tip.x), 1, 3e-7);
    }
}

TEST(Normals, TheShortWayForOneGroupGivesThoseOfTheLongWay) {
    Mesh mesh = makeShape(Shape::Plane, 24); // it uses every position, as the short way needs
    for (glm::vec3& position : mesh.positions.values) position.y = 0.1F * std::sin(9 * position.x + 5 * position.z);
    mesh.normals = {};
    mesh.smoothing = Smoothing::Numbers;
    mesh.faceGroups.assign(mesh.faceCount(), 1);
    const Attribute<glm::vec3> quick = cornerNormals(mesh, {});
    const Attribute<glm::vec3> plain = cornerNormals(mesh, {.source = NormalSource::Smooth});
    EXPECT_EQ(quick.indices, mesh.positions.indices) << "only the short way numbers them so";
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner)
        EXPECT_THAT(glm::dvec3{quick.at(corner)}, isNear(glm::dvec3{plain.at(corner)}));
}

TEST(Welding, EachPositionGetsTheFirstThatIsEqualToIt) {
    Welder<glm::vec3> welder; // it has to grow
    for (int round = 0; round < 2; ++round) {
        for (Index i = 0; i < 1000; ++i) EXPECT_EQ(welder.numberOf({i % 10, i / 10, round == 0 ? 0.0F : -0.0F}), i);
    }
    const std::vector<glm::vec3> positions{{1, 0, 0}, {1, 0, 0}, {2, 0, 0}, {1, 0, 0}, {2, 0, 0}};
    EXPECT_THAT(weld(positions), ElementsAre(0, 0, 2, 0, 2));
}

TEST(Welding, OnAllCoresGivesWhatOneWelderDoes) {
    const auto positionAt = [](std::size_t i) { return glm::vec3{i * i % 251, i % 101, 0}; };
    const Attribute<glm::vec3> together = weldAll(150'000, positionAt);
    Welder<glm::vec3> welder;
    for (std::size_t i = 0; i < 150'000; ++i) ASSERT_EQ(together.indices[i], welder.numberOf(positionAt(i))) << i;
    EXPECT_EQ(together.values, welder.positions);
}

} // namespace
} // namespace shadelab::tests
