// The tables of reflection models and shading methods. Each test covers every row, so a new row needs no edit here.

#include "support/checks.hpp"

#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

TEST(Tables, EachRowIsFoundByItsIdAndByItsName) {
    for (const ShadingMethod& shading : shadingMethods()) {
        EXPECT_EQ(&shadingMethod(shading.id), &shading) << shading.name;
        EXPECT_NE(shading.description, "") << shading.name;
        for (const ReflectionModel& model : reflectionModels()) {
            EXPECT_EQ(&reflectionModel(model.id), &model) << model.name;
            if (model.id == Reflection::Custom) continue;
            RenderSettings render;
            applyMode(render, fmt::format("{}:{}", shading.name, model.name));
            EXPECT_EQ(render.shading, shading.id);
            EXPECT_EQ(render.reflection, model.id);
        }
    }
}

TEST(Tables, EachReflectionBehavesAsItsRowSays) {
    const glm::dvec3 n{0, 0, 1};
    const glm::dvec3 l = glm::normalize(glm::dvec3{1, 0, 2});
    const glm::dvec3 v = glm::normalize(glm::dvec3{0.1, 0.3, 1});
    const sl::SlMaterial material{.shininess = 5, .kd = glm::dvec3{0.5}, .roughness = 0.4, .ks = glm::dvec3{0.5}};
    for (const ReflectionModel& model : reflectionModels()) {
        SCOPED_TRACE(model.name);
        ASSERT_EQ(model.function == nullptr, model.metallicRoughness || model.specularLobe == SpecularLobe::Tabulated);
        if (model.function == nullptr) continue;
        const sl::SlReflectance value = model.function(material, n, l, v);
        const auto dependsOn = [&](double sl::SlMaterial::* parameter) {
            sl::SlMaterial other = material;
            other.*parameter *= 2;
            const sl::SlReflectance otherValue = model.function(other, n, l, v);
            return otherValue.diffuse != value.diffuse || otherValue.specular != value.specular;
        };
        EXPECT_EQ(value.diffuse == glm::dvec3{glm::dot(n, l)}, model.lambertianDiffuse);
        EXPECT_EQ(value.specular == glm::dvec3{0}, model.specularLobe == SpecularLobe::None);
        EXPECT_EQ(dependsOn(&sl::SlMaterial::roughness), model.usesRoughness);
        EXPECT_EQ(dependsOn(&sl::SlMaterial::shininess), model.hasSpecularExponent());
    }
}

// passes/brdf_samples.frag relies on this, to fit one table of lobes for all colours.
TEST(Tables, EachReflectionsColoursFactorOutAsImageBasedLightingNeeds) {
    const glm::dvec3 l = glm::normalize(glm::dvec3{1, 0, 2});
    const glm::dvec3 v = glm::normalize(glm::dvec3{-0.3, 0.3, 1});
    for (const ReflectionModel& model : reflectionModels()) {
        if (model.function == nullptr) continue;
        SCOPED_TRACE(model.name);
        const auto with = [&](double kd, double ks) {
            return model.function({.shininess = 5, .kd = glm::dvec3{kd}, .roughness = 0.4, .ks = glm::dvec3{ks}},
                                  {0, 0, 1}, l, v);
        };
        EXPECT_EQ(with(0.7, 0.3).diffuse, with(0, 0).diffuse);
        EXPECT_THAT(with(0.7, 0.3).specular, isNear(glm::mix(with(0, 0).specular, with(1, 1).specular, 0.3), 1e-12));
    }
}

using TableRows = Drawing;

TEST_F(TableRows, NameTheSameFunctionInGlslAndInCpp) {
    const Material material{.kd = glm::dvec3{1}, .ks = glm::dvec3{0.5}, .shininess = 5, .roughness = 0.4};
    const sl::SlMaterial numbers{.shininess = 5, .kd = material.kd, .roughness = 0.4, .ks = material.ks};
    const auto towards = [](double degrees) {
        return glm::dvec3{std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees))};
    };
    for (const ReflectionModel& model : reflectionModels()) {
        if (model.function == nullptr) continue;
        const auto curve = pipeline.curves({.render = {.reflection = model.id}}, material, {}, 40, 1);
        for (const int degrees : {-60, -20, 10, 35, 70}) {
            const sl::SlReflectance expected = model.function(numbers, {0, 0, 1}, towards(-40), towards(degrees));
            const int sample = 2 * (degrees + 90);
            EXPECT_NEAR(curve.at(sample).x, expected.diffuse.g, 1e-3) << model.name << degrees;
            EXPECT_NEAR(curve.at(sample).y, expected.specular.g, 1e-3) << model.name << degrees;
        }
    }
}

TEST_F(TableRows, AreAllThatCanBeDrawn) {
    Scene scene = sceneOf("object = [{shape = 'cube'}]", {"render.resolution=8x8"});
    scene.render.shading = static_cast<Shading>(shadingMethods().size());
    EXPECT_THAT(refusal([&] { draw(scene); }), HasSubstr("there is no shading with the number"));
    scene.render = {.resolution = {8, 8}, .reflection = static_cast<Reflection>(-1)};
    EXPECT_THAT(refusal([&] { draw(scene); }), HasSubstr("there is no reflection with the number -1"));
}

} // namespace
} // namespace shadelab::tests
