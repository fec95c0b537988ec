#include "render/reference.hpp"
#include "support/checks.hpp"

#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/environment/sky.hpp>

#include <numbers>

namespace shadelab::tests {
namespace {

class UnderASky : public Drawing {
protected:
    /// A ball that fills an orthographic view along -Z.
    static Scene ball(const std::vector<std::string>& settings) {
        return sceneOf(R"(
            light = []
            light_model.ambient = 0
            render = {resolution = [64, 64], samples = 1, background = 0}
            camera = {position = [0, 0, 5], target = [0, 0, 0], projection = "orthographic", height = 2}
            material.m = {kd = [0.7, 0.5, 0.3], ks = 0.5, shininess = 20, roughness = 0.25}
            object = [{shape = "sphere", material = "m", segments = 96}])",
                       settings);
    }
    static Scene under(Scene scene, FloatImage image) {
        scene.environment.map = "made.hdr";
        scene.skies["made.hdr"] = std::make_shared<const Sky>(std::move(image));
        return scene;
    }
    static glm::dvec3 normalAt(const glm::ivec2& pixel) {
        const glm::dvec2 place{(pixel.x - 31.5) / 32, (31.5 - pixel.y) / 32};
        return {place, std::sqrt(1 - glm::dot(place, place))};
    }
    /// The manual's integral, as a sum over the texels.
    static glm::dvec3 integral(const Scene& scene, const FloatImage& sky, const glm::dvec3& n) {
        const Material& material = scene.materials.at("m");
        const double turn = glm::radians(scene.environment.rotate);
        glm::dvec3 sum{0};
        for (int i = 0; i < sky.size.x * sky.size.y; ++i) {
            const glm::ivec2 texel{i % sky.size.x, i / sky.size.x};
            const double drop = std::numbers::pi * (texel.y + 0.5) / sky.size.y;
            const double round = 2 * std::numbers::pi * ((texel.x + 0.5) / sky.size.x - 0.5) - turn;
            const glm::dvec3 l{std::sin(drop) * std::sin(round), std::cos(drop), -std::sin(drop) * std::cos(round)};
            if (glm::dot(n, l) <= 0 || sky.at(texel.x, texel.y).r == 0) continue;
            const auto [d, s] = reference::reflected(scene.render.reflection, material, n, l, {0, 0, 1});
            sum += glm::dvec3{sky.at(texel.x, texel.y)} * (material.kd * d + s) * std::sin(drop);
        }
        return sum * std::numbers::pi / double(sky.size.y * sky.size.y);
    }
};

TEST_F(UnderASky, EveryReflectionComesNearTheIntegral) {
    const FloatImage sky = resampledSky(generateSky("studio"), {64, 32});
    Scene scene = under(ball({"environment.rotate=40", "environment.intensity=0.5", "material.m.metallic=0.5"}), sky);
    scene.environment.intensity = glm::dvec3{0.5};
    for (const std::string reflection :
         {"lambert", "phong", "blinn-phong", "cook-torrance", "torrance-sparrow", "oren-nayar", "ggx"}) {
        scene = changed(scene, {"render.reflection=" + reflection});
        const Image image = draw(scene);
        for (const glm::ivec2 pixel : {glm::ivec2{32, 32}, {20, 18}, {48, 28}, {30, 50}}) {
            const glm::dvec3 wanted = 0.5 * 255 * integral(scene, sky, normalAt(pixel));
            EXPECT_THAT(colorAt(image, pixel.x, pixel.y), isNear(wanted, reflection == "lambert" ? 2 : 8))
                << reflection << pixel;
        }
    }
}

TEST_F(UnderASky, AWhiteOneGivesKdInEveryShading) {
    for (const std::string shading : {"flat", "gouraud", "phong"})
        EXPECT_THAT(middleOf(ball({"environment.map=white", "render.reflection=lambert", "render.shading=" + shading})),
                    isNear({178.5, 127.5, 76.5}, 1));
}

TEST_F(UnderASky, ASunOfOneTexelNeitherVanishesNorSparkles) {
    FloatImage sky = FloatImage::blank({1024, 512});
    sky.at(100, 170) = glm::vec4{8e4F};
    const Scene matt = under(ball({"render.reflection=lambert"}), sky);
    EXPECT_THAT(middleOf(matt), isNear(255.0 * integral(matt, sky, {0, 0, 1}), 3));
    Scene mirror = under(ball({"render.reflection=ggx", "material.m.metallic=1", "material.m.roughness=0.001"}), sky);
    std::vector<float> sums;
    for (int step = 0; step < 8; ++step) {
        mirror.environment.rotate = 0.45 * step;
        float& sum = sums.emplace_back();
        for (const glm::vec4& pixel : pipeline.renderRadiance(mirror).pixels) sum += pixel.r;
    }
    EXPECT_LT(std::ranges::max(sums), 1.25F * std::ranges::min(sums));
    EXPECT_GT(std::ranges::min(sums), 0);
}

TEST_F(UnderASky, AUsersReflectionIsLitAsOursIs) {
    Scratch folder;
    const Path own = folder.write(
        "own.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { return slPhong(m, n, l, v); }");
    const Scene scene = ball({"environment.map=sky", "render.reflection=phong"});
    EXPECT_EQ(pixelsApart(draw(scene), draw(changed(scene, {"render.reflection=" + own.string()})), 1), 0U);
}

TEST_F(UnderASky, TurningItMakesNothingAfresh) {
    const Scene scene = ball({"environment.map=studio", "environment.visible=true"});
    const Image before = draw(scene);
    const std::size_t made = pipeline.environment.made() + pipeline.resources.programs.compiles();
    EXPECT_GT(pixelsApart(before, draw(changed(scene, {"environment.rotate=70", "material.m.kd=0.2"})), 5), 1000U);
    EXPECT_EQ(pipeline.environment.made() + pipeline.resources.programs.compiles(), made);
}

TEST_F(UnderASky, ItShowsBehindWithItsMiddleAlongMinusZ) {
    FloatImage sky = FloatImage::blank({16, 8});
    for (int y = 0; y < 8; ++y) sky.at(7, y) = sky.at(8, y) = {0.2F, 0.4F, 0.6F, 1};
    EXPECT_THAT(colorAt(draw(under(ball({"environment.visible=true"}), sky)), 0, 0), isNear({51, 102, 153}, 1));
}

TEST_F(UnderASky, TheProbesTermsAddUpToThePixel) {
    for (const std::string shading : {"flat", "gouraud", "phong"}) {
        const Scene scene = sceneOf("render = {resolution = [64, 64], samples = 1, occlusion = true, reflection = "
                                    "'ggx', tone_map = 'aces', exposure = -1}\n"
                                    "environment.map = 'studio'\nobject = [{shape = 'knot'}]",
                                    {"render.shading=" + shading});
        const Image image = draw(scene);
        double leastOpen = 1;
        for (int x = 12; x < 56; x += 3) {
            const render::Probe probe = pipeline.probe(scene, {x, 34});
            EXPECT_THAT(colorAt(image, x, 34), isNear(255.0 * probe.color, 1.5)) << shading << x;
            leastOpen = std::min(leastOpen, probe.occlusion);
        }
        EXPECT_LT(leastOpen, 0.9);
    }
}

TEST_F(UnderASky, RelightingGivesThePlainPicture) {
    const Scene scene =
        ball({"environment.map=studio", "render.reflection=ggx", "render.occlusion=true", "render.tone_map=neutral"});
    render::Canvas canvas;
    for (int edit = 0; edit < 2; ++edit) pipeline.preview(scene, canvas);
    EXPECT_EQ(pipeline.deferredFrames(), 1U);
    EXPECT_EQ(pixelsApart(canvas.picture().readImage(), draw(scene)), 0U);
}

} // namespace
} // namespace shadelab::tests
