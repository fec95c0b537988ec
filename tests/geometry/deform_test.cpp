#include "support/checks.hpp"

#include <shadelab/geometry/blend_shapes.hpp>
#include <shadelab/geometry/skin.hpp>

#include <glm/gtc/matrix_transform.hpp>

namespace shadelab::tests {
namespace {

/// It faces +Z, and its three corners share one normal.
Mesh leaf() {
    Mesh mesh = meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}});
    mesh.normals = {{{0, 0, 1}}, {0, 0, 0}};
    separateNormals(mesh);
    return mesh;
}

Mesh blended(const BlendChannel& channel, double weight) {
    Mesh mesh = leaf();
    applyBlendShapes(mesh, {&channel, 1}, {&weight, 1});
    return mesh;
}

TEST(BlendShapes, AWeightPassesThroughItsInBetweensAndBeyond) {
    const BlendChannel channel{{0.4, {0}, {{2, 0, 0}}}, {1, {0}, {{2, 6, 0}}}};
    for (const auto& [weight, place] : std::vector<std::pair<double, glm::dvec3>>{
             {0.2, {1, 0, 0}}, {0.7, {2, 3, 0}}, {1.5, {2, 11, 0}}, {-0.4, {-2, 0, 0}}})
        EXPECT_THAT(blended(channel, weight).positions.values[0], isNear(place)) << weight;
}

TEST(BlendShapes, NormalsMoveAsGivenOrTurnWithTheirFaces) {
    EXPECT_THAT(blended({{1, {1}, {{0, 0, 1}}}}, 1).normals.at(0), isNear(glm::normalize(glm::dvec3{-1, 0, 1})));
    const Mesh given = blended({{1, {1}, {{0, 0, 1}}, {{0, 1, -1}}}}, 1);
    EXPECT_THAT(given.normals.at(0), isNear({0, 0, 1}));
    EXPECT_THAT(given.normals.at(1), isNear({0, 1, 0}));
}

Mesh twisted(float dualQuaternionWeight) {
    Mesh mesh = leaf();
    const std::vector<glm::dmat4> joints{glm::dmat4{1}, glm::rotate(glm::dmat4{1}, glm::radians(90.0), {1, 0, 0})};
    const std::vector<Influence> influences{{2, 0, 3}, {2, 1, 3}, {1, 1, 0.1F}};
    Skin{3, 2, influences, std::vector(3, dualQuaternionWeight)}.apply(mesh, joints,
                                                                       glm::translate(glm::dmat4{1}, {7, 0, 0}));
    return mesh;
}

TEST(Skins, WeightsAreScaledToOneAndALooseVertexFollowsItsNode) {
    const Mesh mesh = twisted(0);
    EXPECT_THAT(mesh.positions.values[0], isNear({7, 0, 0}));
    EXPECT_THAT(mesh.positions.values[1], isNear({1, 0, 0}));
    EXPECT_THAT(mesh.normals.at(0), isNear({0, 0, 1}));
    EXPECT_THAT(mesh.normals.at(1), isNear({0, -1, 0}));
}

TEST(Skins, ATwistShrinksWhenBlendedLinearlyAndNotByDualQuaternions) {
    EXPECT_THAT(twisted(0).positions.values[2], isNear({0, 0.5, 0.5}));
    EXPECT_THAT(twisted(1).positions.values[2], isNear(glm::normalize(glm::dvec3{0, 1, 1})));
}

TEST(Skins, AJointOutOfRangeIsRefused) {
    const std::vector<Influence> influences{{0, 2, 1}};
    EXPECT_THAT(refusal([&] { Skin(1, 2, influences); }), HasSubstr("joint 2"));
}

} // namespace
} // namespace shadelab::tests
