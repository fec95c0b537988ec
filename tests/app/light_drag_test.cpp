#include "support/checks.hpp"
#include "viewer/viewport/light_drag.hpp"

namespace shadelab::tests {
namespace {

/// A spot that shines on the origin from above, stored in the parameter's space.
class LightDrags : public ::testing::TestWithParam<LightSpace> {
protected:
    using Kind = viewer::LightHandle::Kind;

    LightDrags() {
        scene.lights[0].space = GetParam();
        scene.lights[0] = transformed(scene.lights[0], glm::inverse(worldFromLight(scene, scene.lights[0], view)));
    }

    [[nodiscard]] viewer::LightGizmo gizmoOf(const Light& light) const {
        const Light world = inWorld(scene, light, view);
        return {projector, world, glm::length(world.position)};
    }

    [[nodiscard]] std::vector<viewer::LightHandle> handlesOf(const Light& light) const {
        return viewer::lightHandles(gizmoOf(light), true, {{20, 20}, {580, 580}}, 20);
    }

    /// Returns the light in world space.
    [[nodiscard]] Light dragged(Kind kind, const glm::vec2& to, std::optional<double> surfaceDepth = {},
                                bool snaps = false) const {
        const Light& light = scene.lights[0];
        const viewer::LightHandle handle = handlesOf(light).at(static_cast<std::size_t>(kind));
        const glm::vec2 offCenter{3, -2};
        viewer::LightDrag drag{gizmoOf(light), handle, handle.place + offCenter, light,
                               worldFromLight(scene, light, view)};
        drag.moveTo(to + offCenter, surfaceDepth, snaps);
        EXPECT_EQ(drag.result().space, GetParam());
        return inWorld(scene, drag.result(), view);
    }

    static double missOf(const Light& light, const glm::dvec3& point) {
        return glm::distance(glm::normalize(point - light.position), light.direction);
    }

    Scene scene = sceneOf(R"(
        render.resolution = [600, 600]
        camera = {position = [2, 3, 9], target = [0, 0, 0]}
        light = [{position = [-1, 2, 0], direction = [1, -2, 0], cutoff = 30, inner_cutoff = 20}]
        object = [{shape = 'cube', scale = [2, -1, 0.5], rotate = [10, 40, 0], translate = [0.5, 0, 0]}])");
    Viewpoint view = viewpointOf(scene);
    viewer::Projector projector{sceneBounds(scene), view, {{0, 0}, {600, 600}}};
};

TEST_P(LightDrags, AMovedSpotFollowsThePointerAndKeepsItsAim) {
    const Light moved = dragged(Kind::Source, {450, 120});
    EXPECT_LT(glm::distance(projector.toWindow(moved.position), {450, 120}), 0.5);
    EXPECT_LT(missOf(moved, {0, 0, 0}), 1e-3);
}

TEST_P(LightDrags, TheAimGoesToTheSurfaceUnderItOrElseKeepsItsDepth) {
    const glm::dvec3 surface{1, -0.5, 2};
    const glm::vec2 place = projector.toWindow(surface);
    const Light aimed = dragged(Kind::Aim, place, projector.depthOf(surface));
    EXPECT_LT(missOf(aimed, surface), 1e-3);
    EXPECT_LT(glm::distance(aimed.position, {-1, 2, 0}), 1e-9);
    EXPECT_LT(missOf(dragged(Kind::Aim, place), projector.rayThrough(place).atDepth(projector.depthOf({0, 0, 0}))),
              1e-3);
}

TEST_P(LightDrags, ACutoffFollowsItsHandleAndTheInnerOneStaysInside) {
    const auto onRim = [&](Kind kind, double degrees) {
        return projector.toWindow(gizmoOf(scene.lights[0]).rimPoint(degrees, viewer::turnOfRimHandle(kind)));
    };
    for (const double degrees : {8.5, 41.3, 75.0})
        EXPECT_EQ(dragged(Kind::Cutoff, onRim(Kind::Cutoff, degrees)).cutoff, degrees);
    EXPECT_EQ(dragged(Kind::Cutoff, onRim(Kind::Cutoff, 41.3), {}, true).cutoff, 40);
    EXPECT_EQ(dragged(Kind::Cutoff, onRim(Kind::Cutoff, -10)).cutoff, 0.1);
    EXPECT_EQ(dragged(Kind::InnerCutoff, onRim(Kind::InnerCutoff, 12)).innerCutoff, 12);
    EXPECT_EQ(dragged(Kind::InnerCutoff, onRim(Kind::InnerCutoff, 50)).innerCutoff, 30);
}

TEST_P(LightDrags, ADirectionalLightTurnsRightRoundTheScene) {
    scene.lights[0].type = LightType::Directional;
    const glm::vec2 from = handlesOf(scene.lights[0]).front().place;
    const Light before = inWorld(scene, scene.lights[0], view);
    const glm::vec2 nudged = handlesOf(dragged(Kind::Source, from + glm::vec2{0, 10})).front().place;
    EXPECT_GT(nudged.y, from.y);
    EXPECT_LT(glm::dot(dragged(Kind::Source, from + glm::vec2{0, 300}).direction, before.direction), 0);
}

TEST_P(LightDrags, HandlesStayApartAndWithinReach) {
    for (const glm::dvec3& position : {view.position, 0.5 * view.position, 2.0 * view.position, glm::dvec3{90, 0, 0}}) {
        const std::vector<viewer::LightHandle> handles = handlesOf(
            {.type = LightType::Spot, .position = position, .direction = -position, .cutoff = 0.1, .innerCutoff = 0});
        ASSERT_EQ(handles.size(), 4U);
        for (std::size_t i = 0; i < handles.size(); ++i) {
            EXPECT_EQ(handles[i].place, glm::clamp(handles[i].place, 20.0F, 580.0F));
            for (std::size_t j = 0; j < i; ++j) EXPECT_GE(glm::distance(handles[i].place, handles[j].place), 20);
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Spaces, LightDrags,
                         ::testing::Values(LightSpace::World, LightSpace::Camera, LightSpace::Model));

} // namespace
} // namespace shadelab::tests
