#include "support/checks.hpp"

#include <shadelab/scene/animation/rig.hpp>

namespace shadelab::tests {
namespace {

using enum Key::Interpolation;

std::shared_ptr<const Curve> curveOf(Curve keys) {
    return std::make_shared<const Curve>(std::move(keys));
}

TEST(Curves, EachKindGoesOnInItsOwnWayAndTheEndsHold) {
    const auto at = [](Key::Interpolation interpolation, double time) {
        return valueAt({{1, 0, interpolation, 0, 6}, {3, 4, Linear, -2}}, time);
    };
    EXPECT_EQ(at(Linear, 1.5), 1);
    EXPECT_EQ(at(Step, 2.9), 0);
    EXPECT_EQ(at(StepNext, 1), 0);
    EXPECT_EQ(at(StepNext, 1.1), 4);
    EXPECT_NEAR(at(Cubic, 2), 2 + 2 * (6 + 2) / 8.0, 1e-6);
    EXPECT_EQ(at(Cubic, -5), 0);
    EXPECT_EQ(at(Cubic, 50), 4);
}

TEST(Curves, AWeightedTangentBendsTimeToo) {
    // Halfway along the Bézier curve, the time is (3 * 0.9 + 3 * 0.9 + 1) / 8.
    EXPECT_NEAR(valueAt({{.interpolation = Cubic, .weightOut = 0.9F}, {.time = 1, .value = 1, .weightIn = 0.1F}}, 0.8),
                0.5, 1e-6);
}

TEST(Curves, AnOrientationTakesTheShorterArcAtAnEvenPace) {
    const auto still = curveOf({{0, 0}, {1, 0}});
    const float half = std::sqrt(0.5F);
    const glm::dquat turn =
        orientationAt({still, still, curveOf({{0, 0}, {1, -half}}), curveOf({{0, 1}, {1, -half}})}, 1.0 / 3);
    EXPECT_THAT(turn * glm::dvec3(1, 0, 0), isNear({std::sqrt(0.75), 0.5, 0}));
}

TEST(Nodes, AParentsScaleReachesAChildInThreeWays) {
    const auto childsX = [](Node::Inheritance inheritance) {
        const std::vector<Node> nodes{
            {.scale = {2, 3, 1}},
            {.parent = 0, .translation = {1, 0, 0}, .angles = {0, 0, 90}, .inheritance = inheritance}};
        return glm::dvec3{placeNodes(nodes)[1].fileFromNode * glm::dvec4{1, 0, 0, 1}};
    };
    EXPECT_THAT(childsX(Node::Inheritance::Matrix), isNear({2, 3, 0}));
    EXPECT_THAT(childsX(Node::Inheritance::Scale), isNear({2, 2, 0}));
    EXPECT_THAT(childsX(Node::Inheritance::SegmentScaleCompensate), isNear({2, 1, 0}));
}

Rig oneTriangle() {
    const auto geometry = std::make_shared<const Geometry>(meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}));
    return {.nodes = {{}, {.parent = 0}}, .parts = {{.part = {.geometry = geometry, .materials = {0}}, .node = 1}}};
}

TEST(Posing, ARigidPartKeepsItsMeshAndHidesWithItsParent) {
    const Rig rig = oneTriangle();
    const Clip clip{.tracks = {{Track::Target::Translation, 0, {nullptr, curveOf({{0, 0}, {2, 4}})}},
                               {Track::Target::Visibility, 0, {curveOf({{0, 1, Step}, {2, 0}})}}}};
    const std::vector<Part> parts = pose(rig, &clip, 1);
    EXPECT_EQ(parts.at(0).geometry, rig.parts[0].part.geometry);
    EXPECT_THAT(glm::dvec3{parts[0].transform[3]}, isNear({0, 2, 0}));
    EXPECT_THAT(pose(rig, &clip, 2), IsEmpty());
}

TEST(Posing, AFarAndMirroredSkinKeepsItsDetailAndItsOutside) {
    Rig rig = oneTriangle();
    rig.nodes[0] = {.translation = {1e9, 0, 0}, .scale = {1, -1, 1}};
    rig.parts[0].skin = std::make_shared<const Skin>(3, 1, std::vector<Influence>{{0, 0, 1}, {1, 0, 1}, {2, 0, 1}});
    rig.parts[0].joints = std::make_shared<const std::vector<Joint>>(1);
    const Part part = pose(rig).at(0);
    EXPECT_THAT(glm::dvec3(part.transform * glm::dvec4(part.geometry->mesh().positions.values[1], 1)),
                isNear({1e9 + 1, 0, 0}));
    EXPECT_LT(glm::determinant(part.transform), 0);
}

} // namespace
} // namespace shadelab::tests
