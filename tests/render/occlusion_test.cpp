#include "support/checks.hpp"

#include <shadelab/scene/placement.hpp>

#include <numbers>

namespace shadelab::tests {
namespace {

class AmbientOcclusion : public Drawing {
protected:
    static Scene floorWith(const std::string& object, const std::string& camera) {
        return sceneOf("light = []\nlight_model.ambient = 1\nmaterial.m.ka = 1\n"
                       "render = {resolution = [240, 180], samples = 1, occlusion = true, occlusion_radius = 1}\n"
                       "camera = {target = [0.4, 0, 0], position = " +
                       camera +
                       "}\n"
                       "object = [{shape = 'plane', material = 'm', scale = [14, 1, 14]}, {material = 'm', " +
                       object + "}]");
    }
    double openAt(const Scene& scene, const glm::dvec3& point) {
        const Viewpoint view = viewpointOf(scene);
        const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{point, 1};
        return colorAt(draw(scene), static_cast<int>(120 * (1 + clip.x / clip.w)),
                       static_cast<int>(90 * (1 - clip.y / clip.w)))
                   .r /
               255;
    }
};

TEST_F(AmbientOcclusion, ACornerHasItsTrueShareFromEverySide) {
    for (const char* wall : {"shape = 'plane', scale = [6, 1, 12], rotate = [0, 0, -90], translate = [0, 3, 0]",
                             "shape = 'cube', scale = [2, 2, 12], translate = [-1, 1, 0]"}) {
        for (const char* camera : {"[4, 3, 0]", "[2, 4, 3]", "[1.5, 5, -1]"}) {
            for (const double away : {0.2, 0.5, 1.5}) {
                const double s = std::min(away, 1.0);
                EXPECT_NEAR(openAt(floorWith(wall, camera), {away, 0, 0}),
                            1 - (std::acos(s) - s * std::sqrt(1 - s * s)) / std::numbers::pi, 0.07)
                    << wall << camera << away;
            }
        }
    }
}

TEST_F(AmbientOcclusion, AFlatWallAndAThingFarInFrontOfItStayOpen) {
    const Scene scene =
        floorWith("shape = 'sphere', segments = 12, scale = [0.4, 0.4, 0.4], translate = [1, 1.6, 1]", "[2, 4, 3]");
    EXPECT_EQ(pixelsApart(draw(scene), draw(changed(scene, {"render.occlusion=false"})), 5), 0U);
}

// Seen from the floor beside it, the rod covers about a twentieth of the sky.
TEST_F(AmbientOcclusion, AThinRodCastsNoHalo) {
    const Scene scene =
        floorWith("shape = 'cube', scale = [0.06, 0.06, 8], translate = [0.4, 0.6, 0]", "[0.4, 4, 0.5]");
    EXPECT_GT(openAt(scene, {0.52, 0, 0}), 0.9);
}

TEST_F(AmbientOcclusion, IsKeptUntilSomethingMoves) {
    const Scene scene = floorWith("shape = 'cube'", "[2, 4, 3]");
    const auto drawsFor = [&](const Scene& edited) {
        const std::size_t before = pipeline.resources.drawCalls;
        draw(edited);
        return pipeline.resources.drawCalls - before;
    };
    EXPECT_EQ(drawsFor(scene), 6U);
    EXPECT_EQ(drawsFor(changed(scene, {"material.m.ka=0.5"})), 2U);
    EXPECT_EQ(drawsFor(changed(scene, {"object.1.translate=0,1,0"})), 6U);
}

} // namespace
} // namespace shadelab::tests
