#include "support/checks.hpp"
#include "viewer/viewport/manipulation.hpp"
#include "viewer/viewport/object_transform.hpp"

namespace shadelab::tests {
namespace {

using viewer::eulerAnglesNear;

glm::dmat3 rotationFromAngles(const glm::dvec3& degrees) {
    Object object;
    object.rotate = degrees;
    return glm::dmat3{worldFromObject(object)};
}

TEST(EulerAngles, GiveBackEveryRotationEvenAtGimbalLock) {
    Random random{7};
    const auto angle = [&] { return random.real(-180, 180); };
    for (int trial = 0; trial < 100; ++trial) {
        for (const double y : {angle(), 90.0, -90.0, 90 - 1e-5, 90 - 1e-3}) {
            const glm::dmat3 wanted = rotationFromAngles({angle(), y, angle()});
            const glm::dmat3 found = rotationFromAngles(eulerAnglesNear(wanted, {angle(), 0, angle()}));
            for (int axis = 0; axis < 3; ++axis) ASSERT_LT(glm::distance(found[axis], wanted[axis]), 1e-5) << y;
        }
    }
}

TEST(EulerAngles, StayNearThePreviousOnes) {
    const auto found = [](const glm::dvec3& degrees, const glm::dvec3& previous) {
        return glm::round(eulerAnglesNear(rotationFromAngles(degrees), previous));
    };
    EXPECT_EQ(found({0, 120, 0}, {0, 0, 0}), glm::dvec3(0, 120, 0));
    EXPECT_EQ(found({0, 120, 0}, {180, 50, 180}), glm::dvec3(180, 60, 180));
    EXPECT_EQ(found({10, 90, 30}, {0, 80, 30}), glm::dvec3(10, 90, 30));
    EXPECT_EQ(found({370, 0, 200}, {370, 0, 170}), glm::dvec3(370, 0, -160));
}

TEST(ObjectTransforms, PlaceTheUntransformedBoxWhereTheSceneDrawsTheObject) {
    const Scene scene = sceneOf("object = [{shape = 'plane', up = '+Z', scale = [2, -3, 4], rotate = [10, 20, 30], "
                                "translate = [5, 6, 7]}]");
    Bounds placed;
    for (const glm::dvec3& corner : viewer::untransformedBox(scene.objects[0]).corners())
        placed.add(viewer::ObjectTransform::of(scene.objects[0]).toWorld(corner));
    EXPECT_LT(glm::distance(placed.min, sceneBounds(scene).min), 1e-9);
    EXPECT_LT(glm::distance(placed.max, sceneBounds(scene).max), 1e-9);
}

TEST(DragRounding, ShortensOnlyTheCoordinatesThatChanged) {
    EXPECT_EQ(viewer::roundChanges({0.123456, 0.1, 5}, {0.123457, 0.1 + 0.2004, -0.0001}, 0.001),
              glm::dvec3(0.123456, 0.3, 0));
}

} // namespace
} // namespace shadelab::tests
