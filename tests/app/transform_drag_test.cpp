#include "support/checks.hpp"
#include "viewer/viewport/manipulation.hpp"
#include "viewer/viewport/transform_drag.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class TransformDrags : public ::testing::TestWithParam<Projection> {
protected:
    using Kind = viewer::TransformHandle::Kind;
    using Tool = viewer::TransformTool;

    /// The camera looks a little past the object, so that the handles are not in the middle of the picture.
    [[nodiscard]] viewer::TransformGizmo gizmo(Tool tool) const {
        const glm::dvec3 center = start.toWorld(box.center());
        const Camera camera{.position = center + size * eye,
                            .target = center + size * glm::dvec3{0.3, -0.2, 0},
                            .projection = GetParam(),
                            .height = 5 * size};
        const Bounds bounds{center - size, center + size};
        return {
            {bounds, viewpointOf(Scene{.camera = camera}, bounds, 1.5), {{0, 0}, {900, 600}}}, tool, start, box, 90};
    }

    /// Drags from one point to another, which are given in arms from the pivot.
    [[nodiscard]] viewer::TransformDrag dragged(Tool tool, const viewer::TransformHandle& handle,
                                                const glm::dvec3& from, const glm::dvec3& to,
                                                bool snaps = false) const {
        const viewer::TransformGizmo shown = gizmo(tool);
        viewer::TransformDrag drag{shown, handle, shown.projector.toWindow(shown.pivot + shown.arm * from)};
        drag.moveTo(shown.projector.toWindow(shown.pivot + shown.arm * to), snaps);
        return drag;
    }

    [[nodiscard]] double pixelsBetween(const glm::dvec3& a, const glm::dvec3& b) const {
        const viewer::TransformGizmo shown = gizmo(Tool::Move);
        return glm::distance(a, b) / shown.arm * shown.pixels;
    }

    double size = 1;
    glm::dvec3 eye{4, 3, 5};
    Bounds box{glm::dvec3{-1}, glm::dvec3{1}};
    viewer::ObjectTransform start;
};

TEST_P(TransformDrags, TheGrabbedPointFollowsThePointerWithShortNumbersAtAnySize) {
    for (const double each : {0.001, 1.0, 3000.0}) {
        size = each;
        start.scale = glm::dvec3{size};
        const viewer::TransformGizmo shown = gizmo(Tool::Move);
        const glm::dmat3 camera = viewer::cameraAxes(shown.projector.view);
        const auto expectMove = [&](const viewer::TransformHandle& handle, const glm::dvec3& from,
                                    const glm::dvec3& by) {
            const glm::dvec3 moved = dragged(Tool::Move, handle, from, from + by).result().translate;
            EXPECT_LT(pixelsBetween(moved, shown.arm * by), 0.5) << size;
            EXPECT_LE(fmt::format("{}", moved.x).size(), 9U) << moved.x;
        };
        expectMove({Kind::Axis, 0}, {0.8, 0, 0}, {2, 0, 0});
        expectMove({Kind::Axis, 2}, {0, 0, 0.5}, {0, 0, -3});
        expectMove({Kind::Plane, 1}, {0.4, 0, 0.4}, {-2, 0, 1});
        expectMove({Kind::Center}, 0.1 * camera[0], 2.0 * camera[0] - camera[1]);
    }
}

TEST_P(TransformDrags, AnAxisChangesOneCoordinateAndComingBackChangesNone) {
    start.translate = {0.123456789, 1.23456789, -2.3456789};
    const viewer::TransformGizmo shown = gizmo(Tool::Move);
    const glm::vec2 pressed = shown.projector.toWindow(shown.pivot + glm::dvec3{0, shown.arm, 0});
    viewer::TransformDrag drag{shown, {Kind::Axis, 1}, pressed};
    drag.moveTo(pressed + glm::vec2{80, -50}, false);
    EXPECT_EQ(drag.result().translate.x, start.translate.x);
    EXPECT_GT(drag.result().translate.y, start.translate.y);
    EXPECT_EQ(drag.result().translate.z, start.translate.z);
    drag.moveTo(pressed, false);
    EXPECT_EQ(drag.result(), start);
}

TEST_P(TransformDrags, NoPlaceOfThePointerSendsTheObjectFarAway) {
    eye = {1.7, 1.6, 6}; // Z is nearly end on, and two planes are nearly edge on
    const viewer::TransformGizmo shown = gizmo(Tool::Move);
    for (const viewer::HandleShape& shape : viewer::handleShapes(shown)) {
        viewer::TransformDrag drag{shown, shape.handle, shape.points.back()};
        for (int x = -300; x <= 1200; x += 50) {
            for (int y = -300; y <= 900; y += 50) {
                drag.moveTo(glm::vec2{x, y}, false);
                ASSERT_LT(glm::length(drag.result().translate), 15 * glm::length(eye)) << x << ' ' << y;
            }
        }
    }
}

TEST_P(TransformDrags, ARingTurnsAboutTheWorldsAxisAndTheVisibleCentre) {
    box = {{999, -501, 19}, {1001, -499, 21}};
    for (const glm::dvec3& angles : {glm::dvec3{0}, {20, 30, 40}, {15, 90, -25}}) {
        start = {.scale = {1, -1.5, 0.5}, .rotate = angles, .translate = {1, 2, 3}};
        for (int axis = 0; axis < 3; ++axis) {
            const glm::dmat3 turn = viewer::rotationAbout(glm::dmat3{1}[axis], glm::radians(50.0));
            const glm::dvec3 spoke = 0.88 * glm::dmat3{1}[(axis + 1) % 3];
            const viewer::TransformDrag drag = dragged(Tool::Rotate, {Kind::Ring, axis}, spoke, turn * spoke);
            EXPECT_EQ(drag.readout(), "50°");
            EXPECT_EQ(drag.result().scale, start.scale);
            const glm::dvec3 pivot = drag.start().pivot;
            for (const glm::dvec3& corner : box.corners())
                EXPECT_LT(pixelsBetween(drag.result().toWorld(corner), pivot + turn * (start.toWorld(corner) - pivot)),
                          0.5);
        }
    }
}

TEST_P(TransformDrags, ARingCountsWholeTurns) {
    const viewer::TransformGizmo shown = gizmo(Tool::Rotate);
    const auto onRing = [&](double degrees) {
        return shown.projector.toWindow(viewer::rotationAbout({0, 1, 0}, glm::radians(degrees))[2] * shown.arm);
    };
    viewer::TransformDrag drag{shown, {Kind::Ring, 1}, onRing(0)};
    for (int degrees = 40; degrees <= 480; degrees += 40) drag.moveTo(onRing(degrees), false);
    EXPECT_EQ(drag.readout(), "480°");
    EXPECT_EQ(drag.result().rotate, glm::dvec3(0, 120, 0));
}

TEST_P(TransformDrags, ARingSeenEdgeOnRollsUnderThePointer) {
    eye = {0, 0, 6};
    const viewer::TransformDrag drag = dragged(Tool::Rotate, {Kind::Ring, 1}, {0, 0, 0.88}, {0.44, 0, 0.88});
    EXPECT_NEAR(drag.result().rotate.y, glm::degrees(0.5), 1);
}

TEST_P(TransformDrags, ScalingIsAlongTheObjectsAxisAndAboutItsVisibleCentre) {
    box = {{99, 49, -1}, {101, 51, 1}};
    start = {.scale = {-2, 1, 0.5}, .rotate = {0, 0, 90}};
    const viewer::TransformDrag drag = dragged(Tool::Scale, {Kind::Axis, 0}, {0, 1, 0}, {0, 1.5, 0});
    EXPECT_EQ(drag.result().scale, glm::dvec3(-3, 1, 0.5));
    EXPECT_LT(pixelsBetween(drag.result().toWorld(box.center()), drag.start().pivot), 0.5);
    EXPECT_EQ(dragged(Tool::Scale, {Kind::Axis, 0}, {0, 1, 0}, {0, -1, 0}).result().scale.x, -0.02);

    viewer::TransformDrag uniform{gizmo(Tool::Scale), {Kind::Center}, {400, 300}};
    uniform.moveTo({490, 300}, false);
    EXPECT_EQ(uniform.result().scale, glm::dvec3(-4, 2, 1));
}

TEST_P(TransformDrags, SnappingMakesTheAmountRound) {
    start.translate = {0.125, 0, 0};
    const glm::dvec3 further{1 + 0.63 / gizmo(Tool::Move).arm, 0, 0};
    EXPECT_EQ(dragged(Tool::Move, {Kind::Axis, 0}, {1, 0, 0}, further, true).result().translate.x, 0.725);
    EXPECT_EQ(dragged(Tool::Rotate, {Kind::Ring, 2}, {1, 0, 0}, {1, 0.9, 0}, true).result().rotate,
              glm::dvec3(0, 0, 45));
    EXPECT_EQ(dragged(Tool::Scale, {Kind::Axis, 1}, {0, 1, 0}, {0, 1.33, 0}, true).result().scale,
              glm::dvec3(1, 1.3, 1));
}

INSTANTIATE_TEST_SUITE_P(Projections, TransformDrags,
                         ::testing::Values(Projection::Perspective, Projection::Orthographic));

} // namespace
} // namespace shadelab::tests
