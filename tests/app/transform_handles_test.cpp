#include "support/checks.hpp"
#include "viewer/viewport/transform_handles.hpp"

#include <algorithm>

namespace shadelab::tests {
namespace {

using viewer::TransformHandle;
using viewer::TransformTool;

viewer::TransformGizmo gizmoSeenFrom(const glm::dvec3& eye, TransformTool tool,
                                     const viewer::ObjectTransform& transform = {}) {
    const Bounds box{glm::dvec3{-1}, glm::dvec3{1}};
    const Viewpoint view = viewpointOf(Scene{.camera = {.position = eye, .target = glm::dvec3{0}}}, box, 1);
    return {{box, view, {{0, 0}, {600, 600}}}, tool, transform, box, 100};
}

std::vector<std::string> shownHandleNames(const viewer::TransformGizmo& gizmo) {
    const std::vector<viewer::HandleShape> shapes = viewer::handleShapes(gizmo);
    std::vector<std::string> names(shapes.size());
    std::ranges::transform(shapes, names.begin(),
                           [&](const auto& shape) { return viewer::transformHandleName(gizmo.tool, shape.handle); });
    return names;
}

std::string handleNameAt(const viewer::TransformGizmo& gizmo, const glm::vec2& point) {
    const std::optional<TransformHandle> handle = viewer::transformHandleAt(gizmo, point);
    return handle ? viewer::transformHandleName(gizmo.tool, *handle) : "";
}

TEST(TransformHandles, LeaveOutWhatIsSeenEndOnOrEdgeOn) {
    EXPECT_EQ(shownHandleNames(gizmoSeenFrom({4, 4, 4}, TransformTool::Move)).size(), 7U);
    EXPECT_THAT(
        shownHandleNames(gizmoSeenFrom({0.2, 0.2, 6}, TransformTool::Move)),
        ::testing::ElementsAre("Move in the XY plane", "Move along X", "Move along Y", "Move in the view plane"));
    EXPECT_TRUE(shownHandleNames(gizmoSeenFrom({0, 0, 6}, TransformTool::Move, {.translate = {0, 0, 9}})).empty())
        << "it is behind the camera";
}

TEST(TransformHandles, AreFoundAtTheSamePlacesFromAnyDistance) {
    for (const double distance : {0.01, 6.0, 5000.0}) {
        const viewer::TransformGizmo gizmo = gizmoSeenFrom({0, 0, distance}, TransformTool::Move);
        EXPECT_EQ(handleNameAt(gizmo, {305, 302}), "Move in the view plane");
        EXPECT_EQ(handleNameAt(gizmo, {398, 306}), "Move along X");
        EXPECT_EQ(handleNameAt(gizmo, {296, 240}), "Move along Y");
        EXPECT_EQ(handleNameAt(gizmo, {344, 256}), "Move in the XY plane");
        EXPECT_EQ(handleNameAt(gizmo, {420, 300}), "");
        EXPECT_EQ(handleNameAt(gizmo, {250, 300}), "");
    }
}

TEST(TransformHandles, RingsAreGrabbedOnTheirLinesAndNotInside) {
    const viewer::TransformGizmo gizmo = gizmoSeenFrom({0, 0, 6}, TransformTool::Rotate);
    EXPECT_EQ(handleNameAt(gizmo, {362, 362}), "Rotate about Z");
    EXPECT_EQ(handleNameAt(gizmo, {340, 300}), "Rotate about Y");
    EXPECT_EQ(handleNameAt(gizmo, {300, 260}), "Rotate about X");
    EXPECT_EQ(handleNameAt(gizmo, {222, 378}), "Rotate about the view axis");
    EXPECT_EQ(handleNameAt(gizmo, {335, 335}), "");
}

TEST(TransformHandles, OnlyThoseThatScaleTurnWithTheObject) {
    const viewer::ObjectTransform turned{.rotate = {0, 0, 90}};
    EXPECT_EQ(handleNameAt(gizmoSeenFrom({0, 0, 6}, TransformTool::Scale, turned), {300, 200}), "Scale along X");
    EXPECT_EQ(handleNameAt(gizmoSeenFrom({0, 0, 6}, TransformTool::Move, turned), {300, 200}), "Move along Y");
}

} // namespace
} // namespace shadelab::tests
