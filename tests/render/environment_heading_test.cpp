#include "support/checks.hpp"

#include <shadelab/scene/environment/sky.hpp>

#include <memory>

namespace shadelab::tests {
namespace {

using EnvironmentHeading = Drawing;

TEST_F(EnvironmentHeading, EachAxisFacesItsColumn) {
    constexpr int width = 64;
    FloatImage ramp = FloatImage::blank({width, width / 2});
    for (std::size_t i = 0; i < ramp.pixels.size(); ++i)
        ramp.pixels[i] = glm::vec4{(static_cast<float>(i % width) + 0.5F) / width};
    Scene scene = sceneOf(R"(
        render = {resolution = [1, 1], samples = 1}
        trace = {samples = 4}
        environment = {visible = true}
        light_model = {ambient = 0}
        camera = {position = [0, 0, 0], fov = 1}
        object = [{shape = "sphere", translate = [0, 9, 0]}])");
    scene.environment.map = "ramp.exr";
    scene.skies["ramp.exr"] = std::make_shared<const Sky>(Sky{ramp});
    for (const Shading shading : {Shading::Phong, Shading::Traced}) {
        scene.render.shading = shading;
        const auto across = [&](const glm::dvec3& target, double rotate) {
            scene.camera.target = target;
            scene.environment.rotate = rotate;
            return pipeline.renderRadiance(scene).at(0, 0).r;
        };
        EXPECT_NEAR(across({-1, 0, 0}, 0), 0.25, 0.005);
        EXPECT_NEAR(across({0, 0, -1}, 0), 0.5, 0.005);
        EXPECT_NEAR(across({1, 0, 0}, 0), 0.75, 0.005);
        // Blender turns the middle column to +X, and the first quarter to its +Y, which it exports as -Z.
        EXPECT_NEAR(across({1, 0, 0}, -90), 0.5, 0.005);
        EXPECT_NEAR(across({0, 0, -1}, -90), 0.25, 0.005);
    }
}

} // namespace
} // namespace shadelab::tests
