#include "render/reference.hpp"
#include "support/checks.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class Equation : public Drawing, public ::testing::WithParamInterface<std::string> {
protected:
    /// The plane z = 0, filling a view along -Z from 6 away in which pixels are 0.125 apart.
    static Scene wallUnderRandomLights(unsigned seed) {
        Scene scene = sceneOf(R"(
            light = []
            render = {resolution = [48, 48], samples = 1}
            camera = {position = [0, 0, 6], target = [0, 0, 0], fov = 53.13010235415598}
            material.m = {}
            object = [{shape = "plane", material = "m", scale = [8, 8, 8], rotate = [90, 0, 0]}])",
                              {"render.reflection=" + GetParam()});
        Random random{seed};
        Material& material = scene.materials["m"] = random.material();
        material.metallic = 0.25 * (seed % 5);
        if (seed % 3 == 0) material.shininess = 0;
        if (seed % 2 == 0) material.roughness = random.real(0.1, 1);
        for (int i = 0; i < 5; ++i) {
            Light& light = scene.lights.emplace_back(random.light());
            light.space = LightSpace::World;
            if (random.chance(0.4)) light.innerCutoff = random.real(0, 0.9) * light.cutoff;
            if (random.chance(0.3)) light.range = random.real(4, 7);
        }
        return scene;
    }

    static glm::dvec3 expectedAt(const Scene& scene, int x, int y) {
        const glm::dvec3 point{(x - 23.5) / 8, (23.5 - y) / 8, 0};
        return reference::color(scene, scene.materials.at("m"), point, {0, 0, 1},
                                glm::normalize(glm::dvec3{0, 0, 6} - point));
    }
};

INSTANTIATE_TEST_SUITE_P(Reflections, Equation,
                         ::testing::Values("lambert", "phong", "blinn-phong", "cook-torrance", "torrance-sparrow",
                                           "oren-nayar", "ggx"),
                         [](const auto& info) { return info.param.substr(0, info.param.find('-')); });

TEST_P(Equation, EveryPixelOfPhongShadingMatchesTheReference) {
    for (unsigned seed = 0; seed < 4; ++seed) {
        const Scene scene = wallUnderRandomLights(seed);
        const Image image = draw(scene);
        for (int i = 0; i < 48 * 48; ++i)
            ASSERT_THAT(colorAt(image, i % 48, i / 48), isNear(255.0 * expectedAt(scene, i % 48, i / 48), 1))
                << seed << ' ' << i;
    }
}

// The probe reads the shipped GLSL's terms back from a float target.
TEST_P(Equation, ItsFloatsMatchTheReference) {
    const Scene scene = wallUnderRandomLights(7);
    for (int i = 1; i < 48; i += 5)
        EXPECT_THAT(pipeline.probe(scene, {i, 47 - i}).color, isNear(expectedAt(scene, i, 47 - i), 1e-4));
}

TEST_P(Equation, FlatShadingLightsAPolygonAtItsMiddle) {
    const Scene scene = changed(wallUnderRandomLights(1), {"render.shading=flat"});
    const glm::dvec3 expected = 255.0 * reference::color(scene, scene.materials.at("m"), {}, {0, 0, 1}, {0, 0, 1});
    const Image image = draw(scene);
    for (const auto& [x, y] : {std::pair{1, 1}, {46, 1}, {1, 46}, {46, 46}})
        EXPECT_THAT(colorAt(image, x, y), isNear(expected, 1));
}

TEST_P(Equation, AverageFlatShadingIsTheMeanOfItsCorners) {
    const Scene scene = changed(wallUnderRandomLights(1), {"render.shading=flat", "render.flat=average"});
    glm::dvec3 sum{0};
    for (const glm::dvec3 corner : {glm::dvec3{4, 4, 0}, {-4, 4, 0}, {4, -4, 0}, {-4, -4, 0}})
        sum += reference::color(scene, scene.materials.at("m"), corner, {0, 0, 1},
                                glm::normalize(glm::dvec3{0, 0, 6} - corner));
    EXPECT_THAT(middleOf(scene), isNear(255.0 * sum / 4.0, 1));
}

TEST_P(Equation, TheLobePlotShowsTheSameFunction) {
    const Scene scene = wallUnderRandomLights(2);
    const Material& material = scene.materials.at("m");
    const std::vector<glm::vec4> curve = pipeline.curves(scene, material, {}, 40, 1);
    const auto towards = [](double degrees) {
        return glm::dvec3{std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees))};
    };
    Material grey = material;
    grey.ks = glm::dvec3{(material.ks.r + material.ks.g + material.ks.b) / 3};
    grey.kd = glm::dvec3{(material.kd.r + material.kd.g + material.kd.b) / 3};
    const auto mirror = reference::reflected(scene.render.reflection, grey, {0, 0, 1}, towards(-40), towards(40));
    EXPECT_NEAR(curve.at(260).y, mirror.specular.r, 1e-3);
}

using Blocks = Drawing;

TEST_F(Blocks, OffsetsAreTheDrivers) {
    using namespace render;
    const GLuint program = pipeline.resources.programs
                               .get({.shading = Shading::Phong,
                                     .lights = {LightKind::Spot},
                                     .shadows = {ShadowKind::Cube},
                                     .environment = true,
                                     .ssao = true})
                               .name();
    const auto offsetOf = [&](const std::string& name) {
        const char* text = name.c_str();
        GLuint index = 0;
        GLint offset = -1;
        glGetUniformIndices(program, 1, &text, &index);
        glGetActiveUniformsiv(program, 1, &index, GL_UNIFORM_OFFSET, &offset);
        return static_cast<std::size_t>(offset);
    };
#define EXPECT_OFFSET(prefix, Block, member) EXPECT_EQ(offsetOf(std::string{prefix} + #member), offsetof(Block, member))
    EXPECT_OFFSET("Frame.", FrameBlock, ambient);
    EXPECT_OFFSET("Frame.", FrameBlock, emission);
    EXPECT_OFFSET("Frame.", FrameBlock, background);
    EXPECT_OFFSET("Frame.", FrameBlock, sceneSize);
    EXPECT_OFFSET("slLights[0].", LightBlock, range);
    EXPECT_OFFSET("slLights[0].", LightBlock, direction);
    EXPECT_OFFSET("slLights[0].", LightBlock, cosCutoff);
    EXPECT_OFFSET("slLights[0].", LightBlock, attenuation);
    EXPECT_OFFSET("slLights[0].", LightBlock, cosInnerCutoff);
    EXPECT_OFFSET("slLights[0].", LightBlock, ambient);
    EXPECT_OFFSET("slLights[0].", LightBlock, exponent);
    EXPECT_OFFSET("slLights[0].", LightBlock, diffuse);
    EXPECT_OFFSET("slLights[0].", LightBlock, specular);
    EXPECT_OFFSET("Material.material.", MaterialBlock, shininess);
    EXPECT_OFFSET("Material.material.", MaterialBlock, kd);
    EXPECT_OFFSET("Material.material.", MaterialBlock, roughness);
    EXPECT_OFFSET("Material.material.", MaterialBlock, ks);
    EXPECT_OFFSET("Material.material.", MaterialBlock, ke);
    EXPECT_OFFSET("Material.", MaterialBlock, absorption);
    EXPECT_OFFSET("Material.", MaterialBlock, opacity);
    EXPECT_OFFSET("Material.", MaterialBlock, transmission);
    EXPECT_OFFSET("Material.", MaterialBlock, ior);
    EXPECT_OFFSET("Material.", MaterialBlock, frost);
    EXPECT_OFFSET("Material.", MaterialBlock, bumpStrength);
    EXPECT_OFFSET("Material.", MaterialBlock, mapMatrices);
    EXPECT_OFFSET("Material.", MaterialBlock, mapOffsets);
    EXPECT_OFFSET("Material.", MaterialBlock, alphaCutoff);
    EXPECT_OFFSET("Material.", MaterialBlock, occlusionStrength);
    EXPECT_OFFSET("Frame.", FrameBlock, maxRadiance);
    EXPECT_OFFSET("Environment.", EnvironmentBlock, intensity);
    EXPECT_OFFSET("Environment.", EnvironmentBlock, visible);
    EXPECT_OFFSET("Ssao.", SsaoBlock, radius);
    EXPECT_OFFSET("Shadows.", ShadowsBlock, texelSizeAndLayer);
    EXPECT_OFFSET("Shadows.", ShadowsBlock, layerFromEye);
#undef EXPECT_OFFSET
    EXPECT_EQ(offsetOf("slLights[7].position"), 7 * sizeof(LightBlock));
}

} // namespace
} // namespace shadelab::tests
