#include "support/checks.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <cmath>
#include <numbers>
#include <string>
#include <vector>

namespace shadelab::tests {
namespace {

using CatcherSettings = std::vector<std::string>;

/// A sphere that rests on the ground, seen from above. Pixel (32, 32) is its centre, and its radius is 8 pixels.
class CaughtShadows : public Drawing {
protected:
    static Scene sphere(const CatcherSettings& settings = {}) {
        Scene scene = sceneOf(R"(
            render = {resolution = [65, 65], samples = 1, ground = true, shadows = true, occlusion = true}
            trace = {samples = 64, bounces = 1}
            environment = {map = "white", visible = true}
            light_model = {ambient = 0}
            light = []
            camera = {projection = "orthographic", position = [0, 9, 0], target = [0, 0, 0], up = [0, 0, -1]}
            material.m = {kd = 0.5}
            object = [{shape = "sphere", material = "m"}])");
        scene.camera.height = 65.0 / 8 * sceneBounds(scene).size().x / 2;
        return changed(scene, settings);
    }

    /// It shines along +X at 45 degrees, so that the sphere's shadow covers pixel (46, 32).
    static Scene withSun(Scene scene, const glm::dvec3& color) {
        scene.lights = sceneOf(R"(light = [{type = "directional", direction = [1, -1, 0]}]
                                  object = [{shape = "sphere"}])")
                           .lights;
        scene.lights[0].diffuse = color;
        return scene;
    }

    static Scene fromTheSide(const CatcherSettings& settings) {
        return changed(sphere({"camera.projection=perspective", "camera.up=0,1,0", "camera.position=0,3,9",
                               "camera.fov=50", "environment.map=sky"}),
                       settings);
    }

    /// The form factor from a plane to a sphere that touches it is cos^3 of the angle from the normal to the centre.
    static double unoccludedAt(int x) { return 1 - std::pow(1 + std::pow((x - 32) / 8.0, 2), -1.5); }

    glm::dvec3 radianceAt(const Scene& scene, int x, int y = 32) { return pipeline.renderRadiance(scene).at(x, y); }
};

TEST_F(CaughtShadows, AUniformSkyGivesTheFormFactorOfASphere) {
    for (const char* shading : {"render.shading=phong", "render.shading=flat", "render.shading=traced"}) {
        const FloatImage picture = pipeline.renderRadiance(sphere({shading}));
        for (const int x : {42, 46, 52, 60}) {
            const glm::dvec3 expected{unoccludedAt(x)};
            EXPECT_THAT(glm::dvec3{picture.at(x, 32)}, isNear(expected, 0.015)) << shading << x;
            EXPECT_THAT(glm::dvec3{picture.at(32, 64 - x)}, isNear(expected, 0.015)) << shading << x;
        }
    }
    EXPECT_THAT(pipeline.warnings, IsEmpty());
}

TEST_F(CaughtShadows, ALightTakesAwayItsShareOfTheIrradiance) {
    const glm::dvec3 color{2, 1, 0};
    const glm::dvec3 sun = color * std::sqrt(0.5);
    for (const char* shading : {"render.shading=gouraud", "render.shading=traced"}) {
        const FloatImage picture = pipeline.renderRadiance(withSun(sphere({shading}), color));
        EXPECT_THAT(glm::dvec3{picture.at(46, 32)}, isNear(unoccludedAt(46) / (1.0 + sun), 0.03)) << shading;
        EXPECT_THAT(glm::dvec3{picture.at(18, 32)}, isNear((unoccludedAt(18) + sun) / (1.0 + sun), 0.03)) << shading;
    }
    EXPECT_THAT(radianceAt(withSun(sphere({"render.shadows=false"}), color), 46),
                isNear((unoccludedAt(46) + sun) / (1.0 + sun), 0.015));
}

TEST_F(CaughtShadows, AmbientLightIsBlockedOnlyWithOcclusion) {
    EXPECT_NEAR(radianceAt(sphere({"light_model.ambient=1"}), 42).g, unoccludedAt(42), 0.015);
    EXPECT_NEAR(radianceAt(sphere({"light_model.ambient=1", "render.occlusion=false"}), 42).g,
                (unoccludedAt(42) + 1) / 2, 0.015);
}

TEST_F(CaughtShadows, TheShadowOfTheSkysSunTurnsWithIt) {
    Scene scene = sphere({"environment.map=sky"});
    for (const double rotate : {0.0, 100.0}) {
        scene.environment.rotate = rotate;
        const FloatImage open = pipeline.renderRadiance(changed(scene, {"render.ground=false"}));
        const FloatImage rasterized = pipeline.renderRadiance(scene);
        const FloatImage traced = pipeline.renderRadiance(changed(scene, {"render.shading=traced"}));
        // The sun stands over -X and +Z, so the shadow falls to the upper right, and then to the upper left.
        const int shaded = rotate == 0 ? 41 : 22;
        const auto factor = [&](const FloatImage& picture, int x) { return picture.at(x, 24).g / open.at(x, 24).g; };
        EXPECT_LT(factor(rasterized, shaded), 0.45);
        EXPECT_GT(factor(rasterized, 64 - shaded), 0.85);
        for (const int x : {shaded, 64 - shaded}) EXPECT_NEAR(factor(rasterized, x), factor(traced, x), 0.04);
    }
}

TEST_F(CaughtShadows, AllElseIsExactlyThePictureWithNoGround) {
    for (const CatcherSettings& settings :
         {CatcherSettings{}, CatcherSettings{"render.samples=4", "render.tone_map=aces", "render.srgb=true"},
          CatcherSettings{"render.shading=traced", "trace.samples=2"}}) {
        const Scene scene = fromTheSide(settings);
        const Image with = draw(scene);
        const Image without = draw(changed(scene, {"render.ground=false"}));
        EXPECT_GT(pixelsApart(with, without, 20), 20U);
        for (int x = 0; x < 65; ++x) {
            for (const int y : {0, 10, 20}) EXPECT_EQ(colorAt(with, x, y), colorAt(without, x, y)) << x << " " << y;
            // Near the rim the sphere hides almost none of the sky.
            if (!isRayTraced(scene.render)) {
                EXPECT_THAT(colorAt(with, x, 60), isNear(colorAt(without, x, 60), 1));
            }
        }
        const Scene below = changed(scene, {"camera.position=0,-3,9", "trace.bounces=0", "material.m.unlit=true"});
        EXPECT_EQ(pixelsApart(draw(below), draw(changed(below, {"render.ground=false"}))), 0U);
    }
}

TEST_F(CaughtShadows, ATransparentPictureHasTheShadowInAlpha) {
    for (const char* setting : {"render.samples=4", "render.tone_map=neutral", "render.shading=traced"}) {
        const Scene scene = sphere({"render.transparent=true", setting});
        const Image picture = draw(scene);
        EXPECT_NEAR(picture.pixel(42, 32)[3] / 255.0, 1 - unoccludedAt(42), 0.04) << setting;
        EXPECT_EQ(colorAt(picture, 42, 32), glm::dvec3{0});
        EXPECT_EQ(picture.pixel(0, 0)[3], 0);
        EXPECT_EQ(picture.pixel(32, 32)[3], 255);
        EXPECT_NEAR(pipeline.probe(scene, {42, 32}).opacity, picture.pixel(42, 32)[3] / 255.0, 0.04) << setting;
    }
}

TEST_F(CaughtShadows, TheProbeGivesThePixelAndItsFactors) {
    for (const CatcherSettings& settings :
         {CatcherSettings{"render.exposure=-1"}, CatcherSettings{"render.tone_map=aces", "render.srgb=true"},
          CatcherSettings{"render.shading=traced"}}) {
        const Scene scene = withSun(sphere(settings), glm::dvec3{std::numbers::sqrt2});
        const render::Probe probe = pipeline.probe(scene, {46, 32});
        EXPECT_EQ(probe.subject, render::Probe::Subject::Ground);
        EXPECT_THAT(255.0 * (scene.render.srgb ? srgbFromLinear(probe.color) : probe.color),
                    isNear(colorAt(draw(scene), 46, 32), isRayTraced(scene.render) ? 3 : 1));
        const auto shadow = probe.caughtShadow.value_or(render::Probe::CaughtShadow{});
        EXPECT_THAT(shadow.behind, isNear(glm::dvec3{1}, 1e-3));
        EXPECT_THAT(shadow.factor, isNear(glm::dvec3{unoccludedAt(46) / 2}, 0.015));
        EXPECT_EQ(probe.lights.at(0).visibility, 0);
    }
}

TEST_F(CaughtShadows, TheShadowFollowsAnEdit) {
    const Scene scene = sphere();
    EXPECT_LT(radianceAt(scene, 42).g, 0.8);
    EXPECT_THAT(pipeline.warnings, IsEmpty());
    EXPECT_EQ(radianceAt(changed(scene, {"material.m.opacity=0.2"}), 42).g, 1);
    EXPECT_THAT(pipeline.warnings, ElementsAre(HasSubstr("the ground is unseen")));
}

TEST_F(CaughtShadows, UnlitShadingSaysThatItHasNone) {
    const Scene scene = sphere({"render.shading=unlit"});
    EXPECT_EQ(pixelsApart(draw(scene), draw(changed(scene, {"render.ground=false"}))), 0U);
    EXPECT_THAT(pipeline.warnings, ElementsAre(HasSubstr("unlit shading has none")));
}

TEST_F(CaughtShadows, TracedGlassLetsMostOfTheLightThrough) {
    const double factor = radianceAt(sphere({"render.shading=traced", "material.m.transmission=1"}), 42).g;
    EXPECT_LT(factor, 0.99);
    EXPECT_GT(factor, (1 + unoccludedAt(42)) / 2);
}

TEST_F(CaughtShadows, ATracedObjectIsLitByTheDarkenedGround) {
    const Scene scene = fromTheSide({"render.shading=traced", "environment.map=white", "camera.position=0,0,9",
                                     "render.reflection=lambert", "trace.bounces=0"});
    EXPECT_NEAR(radianceAt(changed(scene, {"render.ground=false"}), 32, 37).g, 0.5, 0.01);
    EXPECT_LT(radianceAt(scene, 32, 37).g, 0.43);
}

} // namespace
} // namespace shadelab::tests
